import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import type { Guide } from '../core/guide.ts';
import type { DialogName } from '../core/view.ts';
import { compareDialog, conflictDialog, newFileDialog } from '../editor/dialogs.ts';
import { catchUpDialog } from '../lesson/catch-up.ts';
import { lessonsDialog } from '../lesson/lesson-list.ts';
import { showAnswersBox } from '../lesson/show-answers.ts';
import type { Backup, GitHubTarget } from '../../shared/guide-protocol.ts';
import { icon } from '../ui/icons.ts';
import { modal, modalButton, type Modal } from '../ui/modal.ts';
import { partSwitch } from './part-switch.ts';

const DIALOGS: Record<DialogName, (guide: Guide) => Modal> = {
  lessons: lessonsDialog,
  'catch-up': catchUpDialog,
  compare: compareDialog,
  conflict: conflictDialog,
  'new-file': newFileDialog,
  backups: backupsDialog,
  settings: settingsDialog,
  tracker: trackerDialog,
};

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function openDialog(guide: Guide): unknown {
  const { view } = guide;
  const dialog = view.dialog.value;
  if (!dialog) return nothing;
  // The close event comes a moment late, when another dialog may already have been asked for.
  const closed = () => view.dialog.value === dialog && view.showDialog();
  return keyed(dialog, modal(DIALOGS[dialog](guide), closed));
}

function backupsDialog({ state: { backups }, navigator }: Guide): Modal {
  const row = ({ id, reason, createdAt }: Backup) =>
    html`<li class="choice">
      <span>
        <strong>Before ${reason}</strong>
        <time class="muted" datetime=${createdAt}>${MOMENT.format(new Date(createdAt))}</time>
      </span>
      ${modalButton('Restore', () => navigator.restore(id))}
    </li>`;
  return {
    heading: 'Backups',
    body: backups.length
      ? html`<p class="muted">Restoring one backs up your present files first.</p>
          <ul class="stack">
            ${backups.map(row)}
          </ul>`
      : html`<p class="empty">
          No backups yet. One is made whenever a jump or a deletion would replace your work.
        </p>`,
  };
}

function settingsDialog(guide: Guide): Modal {
  const option = (target: GitHubTarget, name: string, meaning: string) =>
    html`<label class="choice">
      <input
        type="radio"
        name="github"
        .checked=${live(guide.state.github === target)}
        @change=${() => guide.messages.attempt(() => guide.server.send('github', { target }))}
      />
      <span><strong>${name}</strong> <span class="muted">${meaning}</span></span>
    </label>`;
  return {
    heading: 'Settings',
    body: html`<div class="stack" role="radiogroup" aria-labelledby="github-setting">
        <h3 id="github-setting">Your app talks to</h3>
        ${option('practice', 'Practice GitHub', 'Made-up issues on this computer. No account needed.')}
        ${option('real', 'Real GitHub', 'api.github.com, with a narrow token of your own that expires.')}
      </div>
      <h3>Lessons</h3>
      <label class="choice">
        ${showAnswersBox(guide.showAnswers)}
        <span>
          <strong>Show answers</strong>
          <span class="muted">Opens every answer, for when time is short.</span>
        </span>
      </label>
      <h3>Workspace</h3>
      <p>
        <code>${guide.state.workspaceFolder}</code><br />
        <span class="muted">Open this folder in any editor. The guide follows what you save.</span>
      </p>`,
  };
}

function trackerDialog(guide: Guide): Modal {
  return {
    heading: 'The finished tracker',
    body: html`<p>
        The same ideas, grown into an app for every day. It opens on a practice GitHub of its own
        and leaves your workspace alone.
      </p>
      <h3>Its network</h3>
      ${partSwitch(guide, 'tracker', 'Tracker network')}
      <p class="muted">
        Open it once, choose Offline here, then reload it. The switch cannot cut the real GitHub.
      </p>
      <div class="actions">
        <a class="button primary" href=${guide.state.origins.tracker} target="_blank">
          Open the tracker ${icon('external')}
        </a>
      </div>`,
  };
}
