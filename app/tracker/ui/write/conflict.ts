import { html, nothing, type TemplateResult } from 'lit';
import { diffComm } from 'node-diff3';
import type { Issue } from '../../github/types.ts';
import { STATE_NAMES } from '../../outbox/describe.ts';
import { detailedStateOf, type Change, type Entry } from '../../outbox/entry.ts';
import { editableText } from '../../outbox/hidden-id.ts';
import { passages, type Side } from '../../outbox/merge.ts';
import { withBox } from '../../outbox/tasks.ts';
import { notice } from '../messages.ts';

const CONTEXT_LINES = 2;
const MAX_COMPARED_WORDS = 2000;

const LINES_CHANGED =
  'The marked lines were changed on GitHub too. Choose for those; the rest is merged either way.';

const EXPLANATIONS: Partial<Record<Change['kind'], string>> = {
  title: 'The title was changed on GitHub too. Nothing was overwritten.',
  body: LINES_CHANGED,
  'comment-edit': LINES_CHANGED,
  'comment-delete': 'The comment was edited on GitHub meanwhile, so it has not been deleted.',
  task: 'The task was reworded, repeated or removed on GitHub, so nothing was changed. Discard this, and tick the box again if it is still there.',
  state: 'The issue was closed or reopened on GitHub meanwhile. Nothing was overwritten.',
};

/** Both versions, side by side. */
export function conflict(entry: Entry, theirs: Issue): TemplateResult {
  const version = (side: Side, caption: string) =>
    html`<figure>
      <figcaption>${caption}</figcaption>
      <div class="version" dir="auto">${text(entry, theirs, side)}</div>
    </figure>`;
  return html`${notice('warn', EXPLANATIONS[entry.change.kind])}
    <div class="conflict">${version('mine', 'Yours')} ${version('theirs', 'On GitHub')}</div>`;
}

function text({ change, theirComment }: Entry, theirs: Issue, side: Side): unknown {
  const post = theirComment ?? theirs;
  switch (change.kind) {
    case 'title':
      return side === 'mine' ? change.value : theirs.title;
    case 'state':
      return STATE_NAMES[side === 'mine' ? change.value : detailedStateOf(theirs)];
    case 'comment-delete':
      return side === 'mine' ? html`<i>deleted</i>` : editableText(post.body);
    case 'task':
      return side === 'mine' ? withBox(change.task.line, change.done) : editableText(post.body);
    case 'body':
    case 'comment-edit':
      return passages(change, post).map((passage) =>
        'merged' in passage
          ? html`<span class="muted">${shortened(passage.merged).join('\n')}</span>`
          : html`<mark>${differences(passage, side)}</mark>`,
      );
    default:
      return nothing;
  }
}

/** A line of Markdown is often a whole paragraph, so the words that differ are pointed out. */
function differences(passage: Record<Side, string[]>, side: Side): unknown {
  const words = (of: Side) => passage[of].join('\n').split(/(?<=\s)/);
  const [own, other] = [words(side), words(side === 'mine' ? 'theirs' : 'mine')];
  if (!own.join('').trim()) return html`<i>removed</i>`;
  if (own.length + other.length > MAX_COMPARED_WORDS) return own.join('');
  return diffComm(own, other).map(({ common, buffer1 }) =>
    common ? common.join('') : html`<b>${buffer1.join('')}</b>`,
  );
}

function shortened(lines: string[]): string[] {
  if (lines.length <= 2 * CONTEXT_LINES + 1) return lines;
  return [...lines.slice(0, CONTEXT_LINES), '⋯', ...lines.slice(-CONTEXT_LINES)];
}
