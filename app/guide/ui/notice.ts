import { html, type TemplateResult } from 'lit';

export function notice(tone: string, text: unknown, ...actions: unknown[]): TemplateResult {
  return html`<div class="notice ${tone}">
    <p>${text}</p>
    ${actions}
  </div>`;
}

/** A notice that begins with a headline in bold. */
export function advise(
  tone: string,
  headline: string,
  advice: unknown,
  ...actions: unknown[]
): TemplateResult {
  return notice(tone, html`<strong>${headline}</strong> ${advice}`, ...actions);
}
