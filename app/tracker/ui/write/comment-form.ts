import { signal } from '@preact/signals-core';
import { html, nothing, type PropertyDeclarations } from 'lit';
import type { Issue } from '../../github/types.ts';
import { CLOSE_REASONS } from '../../outbox/describe.ts';
import {
  detailedStateOf,
  type CloseReason,
  type IssueChange,
  type DetailedState,
} from '../../outbox/entry.ts';
import { onSubmit, onText } from '../element.ts';
import { icon } from '../icons.ts';
import { bodyField } from './fields.ts';
import {
  draftKey,
  IGNORE_SECOND_CLICK,
  signInTo,
  WriteElement,
  type Form,
} from './write-element.ts';

/** `<comment-form .issue>`: comments on an issue, closes it or reopens it. */
export class CommentForm extends WriteElement {
  static override properties: PropertyDeclarations = { issue: {} };
  declare issue: Issue;
  readonly #reason = signal<CloseReason>('completed');
  /** Lasts until the focus moves, so that a second press does not complain of the emptied box. */
  #hasJustPosted = false;

  open(): void {
    void this.focusOn('markdown-field');
  }

  /** Adds `text` to the comment as a quotation, and leaves the caret below it. */
  quote(text: string): void {
    const { draft, save } = this.#form();
    const quoted = text.trim().replace(/^/gm, '> ').replace(/^> $/gm, '>');
    save({ ...draft, body: `${draft.body.trimEnd()}\n\n${quoted}\n\n`.replace(/^\n+/, '') });
    this.open();
  }

  protected override render(): unknown {
    if (!this.outbox) return this.outbox === null ? signInTo('comment or close issues') : nothing;
    const { locked } = this.issue;
    const form = this.#form();
    return html`<form
      class="stack"
      @submit=${onSubmit(() => this.#post(form))}
      @focusout=${() => (this.#hasJustPosted = false)}
    >
      ${bodyField(form, 'Comment')}
      ${
        locked
          ? html`<p class="muted small">
              ${icon('lock')} This issue is locked. GitHub takes comments only from collaborators.
            </p>`
          : nothing
      }
      ${this.formProblems()}
      <div class="form-actions" @click=${IGNORE_SECOND_CLICK}>
        <div class="state-change">${this.#stateControls(form)}</div>
        <button class="primary">Comment</button>
      </div>
    </form>`;
  }

  #form(): Form {
    const { repo, number, title } = this.issue;
    const key = draftKey('comment', this.issue);
    return this.form({ key, kind: 'comment', repo, number, title, body: '' });
  }

  /** Closing and reopening share one button, so that it keeps the focus. */
  #stateControls(form: Form): unknown {
    if (!this.account.issues.permissions.on(this.issue).close) return nothing;
    const open = this.issue.state === 'open';
    const verb = open ? 'Close' : 'Reopen';
    const reasons = html`<select
      aria-label="Reason for closing"
      @change=${onText((reason) => (this.#reason.value = reason as CloseReason))}
    >
      ${Object.entries(CLOSE_REASONS).map(
        ([value, text]) =>
          html`<option value=${value} .selected=${value === this.#reason.value}>${text}</option>`,
      )}
    </select>`;
    return html`<button
        type="button"
        @click=${() => this.#post(form, open ? this.#reason.value : 'reopened')}
      >
        ${icon(open ? 'closed' : 'open')}
        ${form.draft.body.trim() ? `Post and ${verb.toLowerCase()}` : verb} issue
      </button>
      ${open ? reasons : nothing}`;
  }

  async #post({ draft: { body, key } }: Form, value?: DetailedState): Promise<void> {
    if (this.#hasJustPosted && !body && !value) return;
    const changes: IssueChange[] = [];
    if (body.trim() || !value) changes.push({ kind: 'comment', body });
    if (value) changes.push({ kind: 'state', base: detailedStateOf(this.issue), value });
    const isPosted = await this.attempt((outbox) => outbox.add(this.issue, changes, key));
    if (isPosted) this.#hasJustPosted = true;
  }
}

customElements.define('comment-form', CommentForm);
