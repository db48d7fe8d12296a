import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import type { IssueComment } from '../../github/types.ts';
import { editableText } from '../../outbox/hidden-id.ts';
import { icon, type IconName } from '../icons.ts';
import { notice } from '../messages.ts';
import type { CommentEditor } from './comment-editor.ts';
import type { CommentForm } from './comment-form.ts';
import { confirmLoss } from './confirm.ts';
import { PostElement } from './post-element.ts';

const COPIED_MS = 2000;

/** `<post-actions .issue .comment>`: the buttons in a post's header. */
class PostActions extends PostElement {
  readonly #copying = signal<'done' | 'refused'>();

  protected override render(): unknown {
    const { comment, allowed } = this;
    const { url } = this.post;
    const copying = this.#copying.value;
    return html`<div class="post-buttons">
        <span class="muted small" aria-live="polite"
          >${copying === 'done' ? 'Link copied' : nothing}</span
        >
        ${allowed.quote ? button('Quote', 'quote', () => this.#quote()) : nothing}
        ${url ? button('Copy link', 'link', () => this.#copy(url)) : nothing}
        ${
          comment && allowed.edit
            ? html`${button('Edit comment', 'pencil', () => this.inPost<CommentEditor>('comment-editor')?.open())}
              ${button('Delete comment', 'trash', () => this.#delete(comment))}`
            : nothing
        }
      </div>
      ${copying === 'refused' ? notice('warn', `The browser would not copy the link. Copy it from here: ${url}`) : nothing}
      ${this.problems()}`;
  }

  /** Quotes the words that are selected in this post, or else all of it. */
  #quote(): void {
    const selection = getSelection();
    const isHere = this.inPost('markdown-view')?.contains(selection?.anchorNode ?? null);
    const text = (isHere && selection?.toString().trim()) || editableText(this.post.body);
    document.querySelector<CommentForm>('comment-form')?.quote(text);
  }

  async #copy(url: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(url);
      this.#copying.value = 'done';
      setTimeout(() => (this.#copying.value = undefined), COPIED_MS);
    } catch {
      this.#copying.value = 'refused';
    }
  }

  async #delete({ id, body }: IssueComment): Promise<void> {
    // The post will go, so the focus moves to the one before it.
    const posts = [...document.querySelectorAll<HTMLElement>('article.post')];
    const previous = posts[posts.findIndex((post) => post.contains(this)) - 1];
    const agreed = await confirmLoss({
      heading: 'Delete this comment?',
      detail: 'It cannot be brought back.',
      action: 'Delete',
    });
    const change = { kind: 'comment-delete', commentId: id, base: editableText(body) } as const;
    if (agreed && (await this.queue(() => change))) previous?.focus({ preventScroll: true });
  }
}

function button(name: string, picture: IconName, action: () => unknown): unknown {
  return html`<button class="small quiet" aria-label=${name} title=${name} @click=${action}>
    ${icon(picture)}
  </button>`;
}

customElements.define('post-actions', PostActions);
