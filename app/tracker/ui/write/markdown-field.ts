import { signal } from '@preact/signals-core';
import { html, nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import { live } from 'lit/directives/live.js';
import { parseRepoName } from '../../github/names.ts';
import { Suggestions } from '../../issues/suggestions.ts';
import { AppElement, onText } from '../element.ts';
import '../markdown/markdown-view.ts';
import { Completion, dismissCompletion } from './completion.ts';
import type { Form } from './write-element.ts';

/** `<markdown-field label .form>`: a text box for a draft's body, with completion and a preview. */
class MarkdownField extends AppElement {
  static override properties: PropertyDeclarations = { label: {}, form: {} };
  declare label: string;
  declare form: Form;
  readonly #previewing = signal(false);
  readonly #completion = new Completion(() => {
    const { repo, number } = this.form.draft;
    return new Suggestions(this.account.issues, parseRepoName(repo) ?? '', number);
  });

  override focus(): void {
    this.#previewing.value = false;
    void this.focusOn('textarea');
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.get('form')?.draft.body && !this.form.draft.body) this.#previewing.value = false;
    if (this.form.frozen) dismissCompletion(this);
  }

  protected override render(): unknown {
    const { draft, save, frozen } = this.form;
    const mode = (name: string, previewing: boolean) =>
      html`<button
        type="button"
        aria-pressed=${this.#previewing.value === previewing}
        @click=${() => (previewing ? (this.#previewing.value = true) : this.focus())}
      >
        ${name}
      </button>`;
    return html`
      <div class="markdown-field-header">
        <label for=${draft.key}>${this.label}</label>
        <div class="segments">${mode('Write', false)}${mode('Preview', true)}</div>
      </div>
      ${this.#completion.around(
        html`<textarea
          id=${draft.key}
          dir="auto"
          rows="5"
          placeholder="Markdown works here. Type @ for people or # for issues."
          ?hidden=${this.#previewing.value}
          ?readonly=${frozen}
          .value=${live(draft.body)}
          @input=${onText((body) => save({ ...draft, body }))}
        ></textarea>`,
      )}
      ${this.#previewing.value ? this.#preview() : nothing}
    `;
  }

  #preview(): unknown {
    const { body, repo } = this.form.draft;
    return html`<section class="markdown-preview" aria-label="Preview">
      ${
        body.trim()
          ? html`<markdown-view .source=${body} .repo=${repo}></markdown-view>`
          : html`<p class="muted">Nothing to preview.</p>`
      }
    </section>`;
  }
}

customElements.define('markdown-field', MarkdownField);
