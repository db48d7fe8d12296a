import { html, nothing } from 'lit';
import { isUnsent, needsAttention } from '../../outbox/entry.ts';
import { icon } from '../icons.ts';
import { summary } from './sending-status.ts';
import { WriteElement } from './write-element.ts';

/** The sidebar's link to the outbox, with a count of the changes that are waiting. */
class OutboxLink extends WriteElement {
  #used = false;

  protected override render(): unknown {
    if (!this.outbox) return nothing;
    const entries = this.outbox.entries.value;
    const open = entries.filter((entry) => isUnsent(entry) || needsAttention(entry));
    const paused = this.account.sender.value?.status.value.kind === 'unauthorized';
    const stuck = paused || open.some(needsAttention);
    this.#used ||= open.length > 0;

    const badge = html`<span class="pill ${stuck ? 'bad' : 'warn'}">
      ${stuck ? icon('warning') : nothing} ${open.length}
      <span class="visually-hidden"
        >${stuck ? 'in all, and it needs your attention' : 'to send'}</span
      >
    </span>`;
    return html`<a
        class="nav-link"
        href="#/outbox"
        aria-current=${this.app.router.route.value.view === 'outbox' ? 'page' : nothing}
        >${icon('outbox')} <span>Outbox</span> ${open.length > 0 ? badge : nothing}</a
      >
      <span class="visually-hidden" aria-live="polite">
        ${this.#used ? `Outbox: ${summary(entries)}` : nothing}
      </span>`;
  }
}

customElements.define('outbox-link', OutboxLink);
