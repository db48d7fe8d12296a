import { html, nothing, type PropertyDeclarations } from 'lit';
import type { Draft } from '../../outbox/storage/store.ts';
import { onSubmit } from '../element.ts';
import { issueHash } from '../route.ts';
import { newIssueFields, newIssueFrom, repoField } from './fields.ts';
import { signInTo, WriteElement } from './write-element.ts';

/** `<new-issue-view .repo>`. Without `repo`, it asks for one. */
class NewIssueView extends WriteElement {
  static override properties: PropertyDeclarations = { repo: {} };
  declare repo: string | undefined;
  #focused = false;

  protected override render(): unknown {
    return html`<header>
        <h1 tabindex="-1">New issue</h1>
        ${this.repo ? html`<p class="muted">in ${this.repo}</p>` : nothing}
      </header>
      ${this.outbox === null ? signInTo('write an issue') : this.outbox && this.#form()}`;
  }

  protected override updated(): void {
    const first = this.querySelector('input');
    if (!this.#focused) first?.focus();
    this.#focused = first !== null;
  }

  #form(): unknown {
    const repo = this.repo ?? '';
    const key = `issue:${repo.toLowerCase()}`;
    const form = this.form({ key, kind: 'issue', repo, title: '', body: '' });
    const mayTriage = !repo || this.account.issues.permissions.on({ repo }).triage;
    return html`<form class="stack" @submit=${onSubmit(() => this.#create(form.draft))}>
      ${this.repo ? nothing : repoField(form, this.account.repositories.names.value)}
      ${newIssueFields(form, mayTriage)} ${this.formProblems()}
      <div class="form-actions">
        ${
          this.draft(key)
            ? html`<button type="button" class="quiet" @click=${() => this.#discard(form.draft)}>
                Discard draft
              </button>`
            : nothing
        }
        <button class="primary">Create issue</button>
      </div>
    </form>`;
  }

  #create(draft: Draft): Promise<boolean> {
    return this.attempt(async (outbox) => {
      // The issue replaces this page in the history, so that Back does not return to an empty form.
      location.replace(issueHash(await outbox.create(newIssueFrom(draft), draft.key)));
    });
  }

  async #discard(draft: Draft): Promise<void> {
    if (await this.discardDraft(draft)) await this.focusOn('input');
  }
}

customElements.define('new-issue-view', NewIssueView);
