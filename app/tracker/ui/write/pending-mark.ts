import { html, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { IssueComment, IssueSummary } from '../../github/types.ts';
import { describe } from '../../outbox/describe.ts';
import { isUnsent, needsAttention, type Entry } from '../../outbox/entry.ts';
import { AppElement } from '../element.ts';
import { icon, type IconName } from '../icons.ts';

const MARKS: Record<Entry['state'] | 'notice', [text: string, tone: string, icon: IconName]> = {
  waiting: ['Pending', 'warn', 'pending'],
  sending: ['Pending', 'warn', 'outbox'],
  refused: ['Refused', 'bad', 'warning'],
  conflict: ['Conflict', 'bad', 'warning'],
  notice: ['Sent, with a problem', 'warn', 'warning'],
  sent: ['Sent', 'good', 'check'],
};

export function stateMark({ state, receipt }: Entry, title?: string): TemplateResult {
  const [text, tone, name] = MARKS[receipt?.notice ? 'notice' : state];
  return html`<span class="pill ${tone}" title=${title ?? nothing}>${icon(name)} ${text}</span>`;
}

/** `<pending-mark .issue>` or `<pending-mark .comment>`. Empty when GitHub has everything. */
class PendingMark extends AppElement {
  static override properties: PropertyDeclarations = { issue: {}, comment: {} };
  declare issue: IssueSummary | undefined;
  declare comment: IssueComment | undefined;

  protected override render(): unknown {
    const entries = this.#entries().filter((entry) => isUnsent(entry) || needsAttention(entry));
    const worst = entries.find(needsAttention) ?? entries[0];
    this.hidden = !worst;
    const changes = entries.map(({ change }) => describe(change));
    return worst ? stateMark(worst, changes.join('\n')) : nothing;
  }

  #entries(): Entry[] {
    const overlay = this.account.outbox.overlay.value;
    if (this.issue) return overlay?.entriesFor(this.issue) ?? [];
    const entries = (this.comment && overlay?.entriesOn(this.comment)) ?? [];
    // A pending reaction is marked on its own button, because the comment itself is not pending.
    return entries.filter((entry) => entry.change.kind !== 'reaction' || needsAttention(entry));
  }
}

customElements.define('pending-mark', PendingMark);
