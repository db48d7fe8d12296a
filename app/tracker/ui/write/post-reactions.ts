import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { REACTIONS, type ReactionName } from '../../github/types.ts';
import { findMyReactions } from '../../issues/my-reactions.ts';
import type { Dated } from '../../issues/types.ts';
import { REACTION_LOOKS } from '../../outbox/describe.ts';
import { isUnsent } from '../../outbox/entry.ts';
import { icon } from '../icons.ts';
import { shortcutKey } from '../keys.ts';
import { PostElement } from './post-element.ts';

/** `<post-reactions .issue .comment>`: a button for each reaction, pressed if it is the user's. */
class PostReactions extends PostElement {
  /** While the user is choosing, the reactions that nobody has given are shown too. */
  readonly #choosing = signal(false);
  /** The user's reactions as GitHub listed them, before their own recent changes. */
  readonly #listed = signal<Dated<ReactionName[]>>({ data: [], savedAt: 0 });
  /** Asking who reacted costs a request, so it waits until the post is on screen. */
  readonly #onScreen = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) this.#findMine();
  });
  #askedAbout = '';

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('click', this.#closeOnClickOutside);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('click', this.#closeOnClickOutside);
    this.#onScreen.disconnect();
    this.#askedAbout = '';
  }

  protected override render(): unknown {
    const { id, reactions } = this.post;
    const choosing = this.#choosing.value;
    const mayReact = this.allowed.react === true;
    const mine = this.#mine;
    const shown = REACTIONS.filter((name) => choosing || reactions?.[name]);
    const question = JSON.stringify([id, reactions, this.app.connectivity.reconnections.value]);
    if (reactions && question !== this.#askedAbout) this.#onScreen.observe(this);
    this.#askedAbout = question;

    this.hidden = shown.length === 0 && !mayReact;
    return html`<div
        class="cluster"
        role="group"
        aria-label="Reactions"
        @keydown=${this.#closeOnEscape}
      >
        ${mayReact ? this.#addButton(choosing) : nothing}
        ${repeat(shown, String, (name) => this.#button(name, mine.includes(name), mayReact))}
      </div>
      ${this.problems()}`;
  }

  #addButton(choosing: boolean): unknown {
    return html`<button
      class="small add-reaction"
      aria-label="Add reaction"
      title="Add reaction"
      aria-expanded=${choosing}
      @click=${() => (this.#choosing.value = !choosing)}
    >
      ${icon('smile')}
    </button>`;
  }

  #button(name: ReactionName, isMine: boolean, mayReact: boolean): unknown {
    const { emoji, words } = REACTION_LOOKS[name];
    const count = this.post.reactions?.[name] ?? 0;
    const entries = this.account.outbox.overlay.value?.entriesFor(this.issue) ?? [];
    const isPending = entries
      .filter(isUnsent)
      .some(
        ({ change }) =>
          change.kind === 'reaction' &&
          change.name === name &&
          change.commentId === this.comment?.id,
      );
    return html`<button
      class="small ${isPending ? 'pending' : ''}"
      aria-label=${count > 0 ? `${words}: ${count}` : words}
      title=${isPending ? `${words} (pending)` : words}
      aria-pressed=${isMine}
      ?disabled=${!mayReact}
      @click=${() => this.#toggle(name)}
    >
      <span aria-hidden="true">${emoji}</span>${count || nothing}
    </button>`;
  }

  get #mine(): ReactionName[] {
    const { data, savedAt } = this.#listed.value;
    const overlay = this.account.outbox.overlay.value;
    const mine = overlay?.myReactions(this.issue, this.comment, data, savedAt) ?? data;
    return mine.filter((name) => this.post.reactions?.[name]);
  }

  #findMine(): void {
    this.#onScreen.unobserve(this);
    const show = (found: Dated<ReactionName[]>) => {
      if (found.savedAt >= this.#listed.peek().savedAt) this.#listed.value = found;
    };
    // Without the answer, the counts still show, and giving a reaction twice changes nothing.
    findMyReactions(this.account.reader, this.issue, this.comment, show).catch(() => undefined);
  }

  async #toggle(name: ReactionName): Promise<void> {
    await this.queue(() => {
      const given = !this.#mine.includes(name);
      return { kind: 'reaction', commentId: this.comment?.id, name, given };
    });
    this.#choosing.value = false;
    await this.updateComplete;
    // The button that was pressed may have gone.
    if (document.activeElement === document.body) await this.focusOn('.add-reaction');
  }

  /** The choices are in line with the other reactions, so they cannot be a popover. */
  readonly #closeOnClickOutside = (event: Event): void => {
    if (!event.composedPath().includes(this)) this.#choosing.value = false;
  };

  #closeOnEscape(event: KeyboardEvent): void {
    if (shortcutKey(event) !== 'Escape' || !this.#choosing.value) return;
    this.#choosing.value = false;
    void this.focusOn('.add-reaction');
  }
}

customElements.define('post-reactions', PostReactions);
