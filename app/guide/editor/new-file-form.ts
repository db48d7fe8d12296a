import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import { GuideElement } from '../ui/guide-element.ts';
import { closeModal } from '../ui/modal.ts';

class NewFileForm extends GuideElement {
  readonly #error = signal('');

  protected override render(): TemplateResult {
    return html`<form @submit=${this.#create}>
      <label class="field">
        File name
        <input required autofocus autocomplete="off" autocapitalize="off" spellcheck="false" />
      </label>
      <p class="muted">
        Such as <code>helpers.ts</code>. A file in <code>sw/</code> gets the worker's types.
      </p>
      <p class="notice danger" role="alert" ?hidden=${!this.#error.value}>${this.#error.value}</p>
      <div class="actions"><button class="button primary">Create</button></div>
    </form>`;
  }

  async #create(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const typed = this.querySelector('input')?.value ?? '';
    const path = typed.trim().replaceAll('\\', '/').replace(/^\.\//, '');
    try {
      await this.guide.buffers.create(path);
      closeModal();
      this.guide.view.reveal({ file: path });
    } catch (error) {
      this.#error.value = (error as Error).message;
    }
  }
}

customElements.define('new-file-form', NewFileForm);
