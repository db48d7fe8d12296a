import { html, type PropertyDeclarations } from 'lit';
import { sameName } from '../../github/names.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { notice } from '../messages.ts';
import { commentEditKey } from './comment-editor.ts';
import { excerpt } from './outbox-entry.ts';
import { IGNORE_SECOND_CLICK, WriteElement } from './write-element.ts';

/** `<stranded-edits .issue .comments>`: text that was being typed into a comment that has gone. */
class StrandedEdits extends WriteElement {
  static override properties: PropertyDeclarations = { issue: {}, comments: {} };
  declare issue: Issue;
  declare comments: IssueComment[];

  protected override render(): unknown {
    const { outbox, issue, comments } = this;
    const stranded = (outbox?.drafts.all.value ?? []).filter(
      ({ kind, repo, number, key }) =>
        kind === 'comment-edit' &&
        number === issue.number &&
        sameName(repo, issue.repo) &&
        !comments.some((comment) => commentEditKey(comment, outbox) === key),
    );
    this.hidden = stranded.length === 0;
    return stranded.map((draft) => this.#card(draft));
  }

  #card(draft: Draft): unknown {
    const { key, body } = draft;
    const post = () =>
      this.attempt((outbox) => outbox.add(this.issue, [{ kind: 'comment', body }], key));
    return html`<div class="card entry">
      ${notice('warn', 'The comment that you were editing has been deleted. Your text is below.')}
      ${excerpt(body)} ${this.problems()}
      <div class="form-actions" @click=${IGNORE_SECOND_CLICK}>
        <button class="quiet danger" @click=${() => this.discardDraft(draft)}>Discard</button>
        <button @click=${post}>Post as a new comment</button>
      </div>
    </div>`;
  }
}

customElements.define('stranded-edits', StrandedEdits);
