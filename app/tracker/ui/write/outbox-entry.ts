import { html, nothing, type PropertyDeclarations } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { commentAnchor } from '../../github/links.ts';
import { addressOf, COMMENT_GONE, describe, textOf } from '../../outbox/describe.ts';
import { commentIdOf, isHeldBack, isParked, isUnsent, type Entry } from '../../outbox/entry.ts';
import { settle, type Side } from '../../outbox/merge.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import { remove } from '../../outbox/queue.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { onSubmit } from '../element.ts';
import { renderTitle } from '../markdown/title.ts';
import { notice, plural } from '../messages.ts';
import { issueHash } from '../route.ts';
import { timeAgo } from '../time.ts';
import { confirmLoss } from './confirm.ts';
import { conflict } from './conflict.ts';
import './entry.css';
import { stateMark } from './pending-mark.ts';
import { hasText, revisedChange, revisionDraft, revisionFields, revisionKey } from './revision.ts';
import { attemptNote } from './sending-status.ts';
import { IGNORE_SECOND_CLICK, WriteElement } from './write-element.ts';

const MAY_HAVE_ARRIVED = 'It may have reached GitHub already';

/** `<outbox-entry .entry>`: one change, its state, and what can be done about it. */
class OutboxEntry extends WriteElement {
  static override properties: PropertyDeclarations = { entry: {} };
  declare entry: Entry;

  protected override render(): unknown {
    const { entry } = this;
    const { issue, change, theirs } = entry;
    const draft = isUnsent(entry) ? this.draft(revisionKey(entry)) : undefined;
    const parked = isParked(entry);
    const commentId = commentIdOf(change);
    const anchor =
      commentId && commentId > 0 && change.kind !== 'comment-delete'
        ? commentAnchor(commentId)
        : undefined;
    const text = isUnsent(entry) && !theirs ? textOf(change) : undefined;
    return html`<article class="card entry" aria-label="${describe(change)}: ${issue.title}">
      <header class="cluster">
        <div>
          <p><strong>${describe(change)}</strong></p>
          <p class="muted small">
            <a href=${issueHash(issue, anchor)}>${renderTitle(issue.title)}</a> ·
            ${addressOf(issue)} · ${timeAgo(entry.writtenAt)}
          </p>
        </div>
        <div class="cluster" @click=${IGNORE_SECOND_CLICK}>
          ${draft || parked ? nothing : this.#actions()} ${stateMark(entry)}
        </div>
      </header>
      ${theirs ? conflict(entry, theirs) : this.#explanation()}
      ${draft ? this.#editor(draft) : html`${excerpt(text)} ${this.problems()}`}
      ${parked && !draft ? html`<div class="cluster" @click=${IGNORE_SECOND_CLICK}>${this.#actions()}</div>` : nothing}
    </article>`;
  }

  #explanation(): unknown {
    const { state, problem, receipt, unknownSince } = this.entry;
    if (receipt) return receipt.notice ? notice('warn', receipt.notice) : nothing;
    if (state === 'refused') return notice('bad', problem);
    const entries = this.outbox?.entries.value ?? [];
    const notes = [
      isHeldBack(this.entry, entries) &&
        'Waiting for you to settle an earlier change to this issue.',
      (state === 'sending' && attemptNote(this.app.connectivity)) || problem,
      unknownSince && `${MAY_HAVE_ARRIVED}, which is checked before it is sent again.`,
    ].filter(Boolean);
    return notes.length > 0 ? html`<p class="muted small">${notes.join(' ')}</p>` : nothing;
  }

  #actions(): unknown {
    const { id, state, receipt, change, problem } = this.entry;
    const button = (name: string, action: () => unknown, style = '') =>
      html`<button class="small ${style}" ?disabled=${state === 'sending'} @click=${action}>
        ${name}
      </button>`;
    const openEditor = () => this.openEditor(revisionDraft(this.entry));
    const edit = (name: string) => hasText(this.entry) && button(name, openEditor, 'edit');
    const discard = button('Discard', () => this.#discard(), 'quiet danger');
    const dismiss = () => this.#settle((outbox) => outbox.dismissNotice(id));
    const retry = () => this.#settle((outbox) => outbox.retry(id));
    const postAnew = (body: string) =>
      button('Post as a new comment', () =>
        this.#settle((outbox) => outbox.revise(id, { kind: 'comment', body })),
      );
    const [mine, theirs] =
      change.kind === 'comment-delete'
        ? ['Delete anyway', 'Keep the comment']
        : ['Keep mine', 'Keep theirs'];

    return {
      waiting: [edit('Edit'), discard],
      sending: [edit('Edit'), discard],
      refused:
        problem === COMMENT_GONE
          ? [change.kind === 'comment-edit' && postAnew(change.value), discard]
          : [edit('Edit'), button('Retry', retry), discard],
      conflict: [
        'base' in change && button(mine, () => this.#keep('mine')),
        'base' in change && button(theirs, () => this.#keep('theirs')),
        edit('Combine by hand'),
        ['body', 'comment-edit', 'task'].includes(change.kind) && discard,
      ],
      sent: [receipt?.notice && button('Dismiss', dismiss)],
    }[state].filter(Boolean);
  }

  #editor(draft: Draft): unknown {
    const save = () =>
      this.#settle((outbox) =>
        outbox.revise(this.entry.id, revisedChange(this.entry, draft), draft.key),
      );
    const cancel = async () => (await this.discardDraft(draft)) && this.focusOn('.edit');
    return html`<form class="stack" @submit=${onSubmit(save)}>
      ${revisionFields(this.entry, this.form(draft))} ${this.formProblems()}
      <div class="form-actions">
        <button type="button" @click=${cancel}>Cancel</button>
        <button class="primary">Save and send</button>
      </div>
    </form>`;
  }

  /** The action moves or removes this card, so the page's heading takes the focus. */
  async #settle(action: (outbox: Outbox) => Promise<void>): Promise<void> {
    const heading = this.closest('main')?.querySelector('h1');
    if (!(await this.attempt(action)) || !heading) return;
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
  }

  async #keep(side: Side): Promise<void> {
    const { id } = this.entry;
    const merged = settle(this.entry, side);
    if (!merged) return;
    await this.#settle((outbox) =>
      merged.done ? outbox.discard(id) : outbox.revise(id, merged.change),
    );
  }

  async #discard(): Promise<void> {
    const { id, change, unknownSince } = this.entry;
    const entries = this.outbox?.entries.value ?? [];
    const followers = entries.length - remove(entries, id).length - 1;
    const detail = [
      unknownSince ? `${MAY_HAVE_ARRIVED}. If so, it stays there.` : 'It will never be sent.',
      followers > 0 &&
        `The ${plural(followers, 'later change')} to this ${change.kind === 'create' ? 'issue' : 'comment'} will go with it.`,
    ];
    const question = { heading: 'Discard this change?', action: 'Discard' };
    if (await confirmLoss({ ...question, detail: detail.filter(Boolean).join(' ') })) {
      await this.#settle((outbox) => outbox.discard(id));
    }
  }
}

export function entryCards(entries: Entry[]): unknown {
  const card = (entry: Entry) => html`<outbox-entry .entry=${entry}></outbox-entry>`;
  return repeat(entries, ({ id }) => id, card);
}

/** The text as it was typed, so that it can be copied. It scrolls, so it takes the focus. */
export function excerpt(text: string | undefined): unknown {
  return text
    ? html`<div class="excerpt" dir="auto" tabindex="0" .textContent=${text}></div>`
    : nothing;
}

customElements.define('outbox-entry', OutboxEntry);
