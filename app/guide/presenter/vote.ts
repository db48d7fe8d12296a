import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import type { Choice, Prediction } from '../../shared/lesson/parts.ts';
import { renderMarkdown } from '../../shared/lesson/render-markdown.ts';

/** The hands that the instructor has counted for each choice. */
export class Tally {
  readonly #hands = signal<ReadonlyMap<Choice, number>>(new Map());

  of(choice: Choice): number {
    return this.#hands.value.get(choice) ?? 0;
  }

  set(choice: Choice, hands: number): void {
    this.#hands.value = new Map(this.#hands.value).set(choice, Math.max(0, Math.floor(hands) || 0));
  }
}

/** A prediction as a show of hands. Once it is settled, it shows the right choice and why. */
export function vote(
  { question, choices }: Prediction,
  slug: string,
  tally: Tally,
  isSettled: boolean,
): TemplateResult {
  const text = (markdown: string) => unsafeHTML(renderMarkdown(markdown, slug));
  const total = choices.reduce((sum, choice) => sum + tally.of(choice), 0);
  const row = (choice: Choice, index: number) => {
    const letter = String.fromCharCode(65 + index);
    const hands = tally.of(choice);
    const isRight = isSettled && choice.isRight;
    return html`<li class="row ${isRight ? 'ok' : ''}" style="--share: ${total && hands / total}">
      <b>${isRight ? html`<span role="img" aria-label="${letter}, right">✓</span>` : letter}</b>
      <div>
        ${text(choice.text)}
        ${isSettled ? html`<div class="why">${text(choice.explanation)}</div>` : nothing}
      </div>
      <input
        type="number"
        min="0"
        placeholder=${isSettled ? '0' : 'hands'}
        aria-label="Hands for ${letter}"
        ?hidden=${isSettled && !total}
        .value=${live(hands ? String(hands) : '')}
        @input=${({ target }: Event) => tally.set(choice, (target as HTMLInputElement).valueAsNumber)}
      />
    </li>`;
  };
  return html`<div class="question">${text(question)}</div>
    <ol class="vote">
      ${choices.map(row)}
    </ol>`;
}
