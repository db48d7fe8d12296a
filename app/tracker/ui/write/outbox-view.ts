import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { addressOf, DRAFT_KINDS } from '../../outbox/describe.ts';
import { isUnsent, needsAttention, type Entry } from '../../outbox/entry.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { icon } from '../icons.ts';
import { renderTitle } from '../markdown/title.ts';
import { emptyState, notice } from '../messages.ts';
import { issueHash, newIssueHash } from '../route.ts';
import { exportButton } from './download.ts';
import { entryCards, excerpt } from './outbox-entry.ts';
import { revisionKey } from './revision.ts';
import { attemptNote, delay, summary, sendable } from './sending-status.ts';
import { NO_STORAGE, signInTo, WriteElement } from './write-element.ts';

const SENT_SHOWN = 50;
const HOW_IT_WORKS =
  'Whatever you write is saved here first, online or not, and stays until GitHub has confirmed it.';

/** Everything that the user has written here, and how far it has got. */
class OutboxView extends WriteElement {
  protected override render(): unknown {
    const { outbox } = this;
    const entries = outbox?.entries.value ?? [];
    const unsent = entries.filter(isUnsent);
    const drafts = (outbox?.drafts.all.value ?? []).filter(
      ({ key }) => !unsent.some((entry) => revisionKey(entry) === key),
    );
    const problem = outbox?.unreadable.value;
    const canSend = sendable(entries).length > 0;
    const sender = this.account.sender.value;
    const trying = canSend && sender?.busy.value;
    const sendButton = html`<button class="primary" @click=${() => sender?.sendOnRequest()}>
      ${icon('outbox')} Send now
    </button>`;
    return html`<header class="cluster page-header">
        <div>
          <h1 tabindex="-1">Outbox</h1>
          ${outbox && !problem ? html`<p class="muted">${summary(entries)} ${trying ? attemptNote(this.app.connectivity) : nothing}</p>` : nothing}
        </div>
        <div class="cluster">
          ${outbox && unsent.length + drafts.length > 0 ? exportButton(outbox) : nothing}
          ${canSend ? sendButton : nothing}
        </div>
      </header>
      ${outbox === null ? signInTo('write issues and comments') : nothing}
      ${problem ? notice('bad', problem) : outbox && this.#contents(outbox, entries, drafts)}`;
  }

  #contents(outbox: Outbox, entries: Entry[], drafts: Draft[]): unknown {
    const rest = entries.filter((entry) => !needsAttention(entry));
    const sent = rest.filter((entry) => !isUnsent(entry));
    const status = this.account.sender.value?.status;
    const reason = status && sendable(entries).length > 0 && delay(status.value);
    const card = (draft: Draft) => draftCard(draft, () => this.discardDraft(draft));
    return html`${outbox.store.persistent ? nothing : notice('warn', NO_STORAGE)}
    ${reason ? notice('warn', reason) : nothing}
    ${section('Needs your attention', entries.filter(needsAttention), entryCards)}
    ${section('To send', rest.filter(isUnsent), entryCards)}
    ${section('Drafts', drafts, () => repeat(drafts, ({ key }) => key, card))}
    ${section('Sent', sent.slice(-SENT_SHOWN).reverse(), entryCards)}
    ${entries.length + drafts.length === 0 ? emptyState('outbox', 'The outbox is empty', HOW_IT_WORKS) : nothing}`;
  }
}

function section<T>(heading: string, items: T[], cards: (items: T[]) => unknown): unknown {
  if (items.length === 0) return nothing;
  return html`<section class="entries" aria-label=${heading}>
    <h2>${heading}</h2>
    ${cards(items)}
  </section>`;
}

function draftCard(draft: Draft, discard: () => unknown): unknown {
  const { key, kind, repo, number, title, body } = draft;
  const link = number ? issueHash({ repo, number }) : newIssueHash(key.split(':')[1] && repo);
  const orphaned = 'The change was sent or discarded before you saved this wording.';
  return html`<article class="card entry" aria-label="${DRAFT_KINDS[kind]}: ${title}">
    <header class="cluster">
      <div>
        <p><strong>${DRAFT_KINDS[kind]}</strong></p>
        <p class="muted small">
          <a href=${link}>${renderTitle(title || 'No title yet')}</a> ·
          ${addressOf(draft) || 'No repository yet'}
        </p>
      </div>
      <button class="small quiet danger" @click=${discard}>Discard</button>
    </header>
    ${kind === 'revision' ? html`<p class="muted small">${orphaned}</p>` : nothing} ${excerpt(body)}
  </article>`;
}

customElements.define('outbox-view', OutboxView);
