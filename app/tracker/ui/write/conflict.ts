import { html, type TemplateResult } from 'lit';
import { diffComm } from 'node-diff3';
import type { Issue } from '../../github/types.ts';
import { STATE_NAMES } from '../../outbox/describe.ts';
import { detailedStateOf, type FieldChange } from '../../outbox/entry.ts';
import { passages, type Side } from '../../outbox/merge.ts';
import { notice } from '../messages.ts';

const CONTEXT_LINES = 2;
const MAX_COMPARED_WORDS = 2000;

const EXPLANATIONS: Record<FieldChange['kind'], string> = {
  title: 'The title was changed on GitHub too. Nothing was overwritten.',
  body: 'The marked lines were changed on GitHub too. Choose for those; the rest is merged either way.',
  state: 'The issue was closed or reopened on GitHub meanwhile. Nothing was overwritten.',
};

/** Both versions, side by side. */
export function conflict(change: FieldChange, theirs: Issue): TemplateResult {
  const version = (side: Side, caption: string) =>
    html`<figure>
      <figcaption>${caption}</figcaption>
      <div class="version" dir="auto">${text(change, theirs, side)}</div>
    </figure>`;
  return html`${notice('warn', EXPLANATIONS[change.kind])}
    <div class="conflict">${version('mine', 'Yours')} ${version('theirs', 'On GitHub')}</div>`;
}

function text(change: FieldChange, theirs: Issue, side: Side): unknown {
  switch (change.kind) {
    case 'title':
      return side === 'mine' ? change.value : theirs.title;
    case 'state':
      return STATE_NAMES[side === 'mine' ? change.value : detailedStateOf(theirs)];
    case 'body':
      return passages(change, theirs).map((passage) =>
        'merged' in passage
          ? html`<span class="muted">${shortened(passage.merged).join('\n')}</span>`
          : html`<mark>${differences(passage, side)}</mark>`,
      );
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
