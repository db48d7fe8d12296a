import { html, nothing } from 'lit';
import type { CommentEdit } from '../../outbox/entry.ts';
import { editableText } from '../../outbox/hidden-id.ts';
import type { SharedOutbox } from '../../outbox/shared-outbox.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { onSubmit } from '../element.ts';
import { bodyField } from './fields.ts';
import { PostElement } from './post-element.ts';

/** Names the draft of an edit. It stays the same when a pending comment reaches GitHub. */
export function commentEditKey(comment: { id: number }, outbox?: SharedOutbox | null): string {
  return `comment-edit:${outbox?.overlay.value?.keyOf(comment) ?? comment.id}`;
}

/** `<comment-editor .issue .comment>`: a form in the comment's place, for as long as it has a draft. */
export class CommentEditor extends PostElement {
  open(): void {
    const { repo, number, title } = this.issue;
    const base = { title, body: editableText(this.post.body) };
    this.openEditor({ key: this.#key, kind: 'comment-edit', repo, number, ...base, base });
    // A comment that a moderator hid is folded away.
    this.closest('details')?.setAttribute('open', '');
  }

  protected override render(): unknown {
    const draft = this.allowed.edit && this.draft(this.#key);
    if (!draft) return nothing;
    return html`<form class="stack" @submit=${onSubmit(() => this.#save(draft))}>
      ${bodyField(this.form(draft), 'Your comment')} ${this.formProblems()}
      <div class="form-actions">
        <button type="button" @click=${() => this.#cancel(draft)}>Cancel</button>
        <button class="primary">Save comment</button>
      </div>
    </form>`;
  }

  get #key(): string {
    return commentEditKey(this.post, this.outbox);
  }

  /** The change is measured from when editing began, so that others' later edits are not undone. */
  async #save(draft: Draft): Promise<void> {
    const { key, body: value } = draft;
    const base = draft.base?.body ?? '';
    const edit: CommentEdit = { kind: 'comment-edit', commentId: this.post.id, base, value };
    const changes = value === base ? [] : [edit];
    if (await this.attempt((outbox) => outbox.add(this.issue, changes, key))) await this.#leave();
  }

  async #cancel(draft: Draft): Promise<void> {
    if (await this.discardDraft(draft)) await this.#leave();
  }

  async #leave(): Promise<void> {
    await this.updateComplete;
    this.inPost('[aria-label="Edit comment"]')?.focus();
  }
}

customElements.define('comment-editor', CommentEditor);
