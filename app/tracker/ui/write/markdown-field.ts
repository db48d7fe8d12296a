import { signal } from '@preact/signals-core';
import { html, nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import { live } from 'lit/directives/live.js';
import { parseRepoName } from '../../github/names.ts';
import { Suggestions } from '../../issues/suggestions.ts';
import { AppElement } from '../element.ts';
import '../markdown/markdown-view.ts';
import { Completion, dismissCompletion } from './completion.ts';

let fields = 0;

/** A text box with completion and a preview. Listen for the text box's own `input` event. */
class MarkdownField extends AppElement {
  static override properties: PropertyDeclarations = {
    label: {},
    value: {},
    repo: {},
    number: { type: Number },
    frozen: { type: Boolean },
  };
  declare label: string;
  declare value: string;
  declare repo: string;
  /** The issue that the text is written on, whose people are suggested first. */
  declare number: number | undefined;
  declare frozen: boolean;
  readonly #previewing = signal(false);
  readonly #id = `markdown-field-${++fields}`;
  readonly #completion = new Completion(
    this.#id,
    () => new Suggestions(this.account.issues, parseRepoName(this.repo) ?? '', this.number),
  );

  override focus(): void {
    this.#previewing.value = false;
    void this.updateComplete.then(() => this.querySelector('textarea')?.focus());
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('value') && !this.value) this.#previewing.value = false;
    if (this.frozen) dismissCompletion(this);
  }

  protected override render(): unknown {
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
        <label for=${this.#id}>${this.label}</label>
        <div class="segments">${mode('Write', false)}${mode('Preview', true)}</div>
      </div>
      ${this.#completion.around(
        html`<textarea
          id=${this.#id}
          dir="auto"
          rows="5"
          placeholder="Markdown works here. Type @ for people or # for issues."
          ?hidden=${this.#previewing.value}
          ?readonly=${this.frozen}
          .value=${live(this.value)}
        ></textarea>`,
      )}
      ${this.#previewing.value ? this.#preview() : nothing}
    `;
  }

  #preview(): unknown {
    return html`<section class="markdown-preview" aria-label="Preview">
      ${
        this.value.trim()
          ? html`<markdown-view .source=${this.value} .repo=${this.repo}></markdown-view>`
          : html`<p class="muted">Nothing to preview.</p>`
      }
    </section>`;
  }
}

customElements.define('markdown-field', MarkdownField);
