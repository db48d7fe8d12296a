import { html, nothing } from 'lit';
import { nameOf } from '../../shared/lesson/tracks.ts';
import type { Guide } from '../core/guide.ts';
import { modalButton, type Modal } from '../ui/modal.ts';
import './diff-view.ts';
import './new-file-form.ts';
import './solution-diff.ts';

export function compareDialog(guide: Guide): Modal {
  const lesson = guide.lesson ?? guide.current;
  return {
    heading: `Compare with the solution of ${nameOf(lesson).toLowerCase()}`,
    shape: 'wide',
    body: html`<p class="muted">
        Only files that differ are shown, and nothing is changed. Yours can differ and still be
        right.
      </p>
      <solution-diff class="card" .guide=${guide} .lesson=${lesson}></solution-diff>`,
  };
}

export function newFileDialog(guide: Guide): Modal {
  return { heading: 'New file', body: html`<new-file-form .guide=${guide}></new-file-form>` };
}

export function conflictDialog(guide: Guide): Modal {
  const [conflict] = guide.buffers.conflicts;
  if (!conflict) {
    return { heading: 'No conflict is left', body: html`<p>The disk and the editor agree.</p>` };
  }
  const { path, mine, theirs, merged } = conflict;
  const onDisk = theirs?.text === null ? 'On disk (cannot be shown)' : 'On disk';
  const sides = [
    { label: theirs ? onDisk : 'On disk (deleted)', text: theirs?.text ?? '' },
    { label: 'Mine', text: mine },
  ];
  const choose = (choice: 'mine' | 'theirs' | 'merged') => () =>
    guide.messages.attempt(async () => {
      await guide.buffers.resolve(conflict, choice);
      guide.messages.say({ text: `Settled ${path}. The other version is under Backups.` });
    });
  return {
    heading: `${path} changed in two places`,
    shape: 'wide',
    body: html`<p class="muted">
        Another program changed this file while you were editing it here. The version that you do
        not choose goes into a backup.
      </p>
      <diff-view class="card" .path=${path} .sides=${sides}></diff-view>
      <div class="actions">
        ${modalButton('Use the disk version', choose('theirs'))}
        ${modalButton('Keep mine', choose('mine'))}
        ${merged === null ? nothing : modalButton('Merge both', choose('merged'), 'primary')}
      </div>`,
  };
}
