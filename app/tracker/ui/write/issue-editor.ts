import { html, nothing, type PropertyDeclarations } from 'lit';
import type { Issue } from '../../github/types.ts';
import { needsAttention, type IssueChange } from '../../outbox/entry.ts';
import { editableText } from '../../outbox/hidden-id.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { onSubmit } from '../element.ts';
import { icon } from '../icons.ts';
import { bodyField, titleField } from './fields.ts';
import { entryCards } from './outbox-entry.ts';
import { draftKey, WriteElement } from './write-element.ts';

/** `<issue-editor .issue>`: edits the title and description, and shows what needs a decision. */
class IssueEditor extends WriteElement {
  static override properties: PropertyDeclarations = { issue: {} };
  declare issue: Issue;

  open(): void {
    if (!this.#mayEdit) return;
    const { repo, number, title } = this.issue;
    const key = draftKey('edit', this.issue);
    const base = { title, body: editableText(this.issue.body) };
    this.openEditor({ key, kind: 'edit', repo, number, ...base, base });
  }

  protected override render(): unknown {
    if (!this.outbox) return nothing;
    const draft = this.draft(draftKey('edit', this.issue));
    const entries = this.outbox.overlay.value?.entriesFor(this.issue) ?? [];
    return html`${draft ? this.#form(draft) : this.#button()}
    ${entryCards(entries.filter(needsAttention))}`;
  }

  get #mayEdit(): boolean {
    return this.account.issues.permissions.on(this.issue).edit;
  }

  #button(): unknown {
    if (!this.#mayEdit) return nothing;
    return html`<button class="small edit-issue" @click=${this.open}>
      ${icon('pencil')} Edit issue
    </button>`;
  }

  #form(draft: Draft): unknown {
    const form = this.form(draft);
    return html`<form class="card stack" @submit=${onSubmit(() => this.#save(draft))}>
      ${titleField(form)} ${bodyField(form, 'Description')} ${this.formProblems()}
      <div class="form-actions">
        <button type="button" @click=${() => this.#cancel(draft)}>Cancel</button>
        <button class="primary">Save changes</button>
      </div>
    </form>`;
  }

  /** Changes are measured from when editing began, so that others' later edits are not undone. */
  async #save({ key, title, body, base = { title, body } }: Draft): Promise<void> {
    const changes: IssueChange[] = [];
    const value = title.trim();
    if (value !== base.title.trim()) changes.push({ kind: 'title', base: base.title, value });
    if (body !== base.body) changes.push({ kind: 'body', base: base.body, value: body });
    const saved = await this.attempt((outbox) => outbox.add(this.issue, changes, key));
    if (saved) await this.focusOn('.edit-issue');
  }

  async #cancel(draft: Draft): Promise<void> {
    if (await this.discardDraft(draft)) await this.focusOn('.edit-issue');
  }
}

customElements.define('issue-editor', IssueEditor);
