import { html, nothing, type TemplateResult } from 'lit';
import type { Message } from '../core/messages.ts';
import { button, iconButton } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { notice } from '../ui/notice.ts';

const SHOW_MS = 6000;

/** The outcome of the last thing that the learner did. */
class GuideMessage extends GuideElement {
  #timer?: number;

  protected override render(): TemplateResult {
    const message = this.guide.messages.current.value;
    return html`<div role="status" aria-label="Message">
      ${message ? this.#notice(message) : nothing}
    </div>`;
  }

  protected override updated(): void {
    const message = this.guide.messages.current.value;
    clearTimeout(this.#timer);
    if (!message || !isToast(message)) return;
    this.#timer = window.setTimeout(() => this.guide.messages.say(), SHOW_MS);
  }

  #notice(message: Message): TemplateResult {
    const { text, isError, undo } = message;
    return notice(
      `${isError ? 'danger' : ''} ${isToast(message) ? 'toast' : ''}`,
      text,
      undo && button('Undo', undo, 'small'),
      iconButton('close', 'Dismiss message', () => this.guide.messages.say(), 'quiet small'),
    );
  }
}

/** An error or an offer to undo stays until it is dismissed. Other messages fade by themselves. */
function isToast({ isError, undo }: Message): boolean {
  return !isError && !undo;
}

customElements.define('guide-message', GuideMessage);
