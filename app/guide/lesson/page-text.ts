import { html, nothing, render } from 'lit';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { renderPage } from '../../shared/lesson/render-page.ts';
import { challengesAfter, isChallenge } from '../../shared/lesson/tracks.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { applyChanges, isApplied, type Offer } from './apply-changes.ts';
import { copyCode } from './copy-code.ts';

/** The text of one page. It is drawn once, so that the choices and help in it stay as they are. */
export class PageText extends GuideElement {
  declare page: Lesson | Article;
  #text?: HTMLElement;
  #showsAnswers = false;
  #isApplying = false;

  protected override render(): HTMLElement {
    const text = (this.#text ??= this.#draw());
    const isOn = this.guide.showAnswers.isOn && !isChallenge(this.page);
    if (isOn !== this.#showsAnswers) {
      this.#showsAnswers = isOn;
      for (const answer of text.querySelectorAll('.answer')) answer.toggleAttribute('open', isOn);
    }
    for (const button of text.querySelectorAll<HTMLElement>('[data-apply]')) {
      const offer = this.#offerOf(button);
      button.parentElement?.toggleAttribute('data-applied', offer && isApplied(this.guide, offer));
    }
    return text;
  }

  #draw(): HTMLElement {
    const text = document.createElement('div');
    const challenges = challengesAfter(this.guide.course, this.page);
    text.innerHTML = renderPage(this.page, { canApply: true, challenges });
    text.addEventListener('click', copyCode);
    text.addEventListener('click', ({ target }) => void this.#apply(target as HTMLElement));
    return text;
  }

  async #apply(button: HTMLElement, mayReplace: string[] = []): Promise<void> {
    const offer = this.#offerOf(button);
    if (!offer || this.#isApplying) return;
    this.#isApplying = true;
    button.ariaDisabled = 'true';
    this.#ask(button, []);
    this.#ask(button, await applyChanges(this.guide, offer, mayReplace));
    button.ariaDisabled = null;
    this.#isApplying = false;
  }

  /** Asks, beneath an Apply button, before files are replaced. With no files, the question goes. */
  #ask(button: HTMLElement, files: string[]): void {
    const row = button.parentElement;
    if (!row) return;
    const keep = () => {
      this.#ask(button, []);
      button.focus();
    };
    const question = html`<div class="notice warn" role="alert">
      <p>
        <strong>This does not merge with your ${files.join(' and ')}.</strong> You can make the
        change by hand, or take the lesson's version in place of yours. Yours then goes into a
        backup.
      </p>
      <button class="button small" @click=${() => this.#apply(button, files)}>
        Replace my code
      </button>
      <button class="button small" @click=${keep}>Keep my code</button>
    </div>`;
    render(files.length ? question : nothing, row);
    row.querySelector('.notice')?.scrollIntoView({ block: 'nearest' });
  }

  #offerOf(button: HTMLElement): Offer | undefined {
    const indexes = button.dataset.apply?.split(',').map(Number);
    if (!indexes || !('number' in this.page)) return undefined;
    return { lesson: this.page, indexes, isBoilerplate: button.closest('.boilerplate') !== null };
  }
}

customElements.define('page-text', PageText);
