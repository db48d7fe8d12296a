import { html, type TemplateResult } from 'lit';
import { icon, type IconName } from './icons.ts';

/** `style` takes the classes that styles/controls.css gives a `.button`, such as `quiet small`. */
export function button(content: unknown, action: () => unknown, style = ''): TemplateResult {
  return html`<button class="button ${style}" @click=${action}>${content}</button>`;
}

/** A button that shows only an icon. `label` is its name for a screen reader. */
export function iconButton(
  name: IconName,
  label: string,
  action: () => unknown,
  style = 'quiet',
): TemplateResult {
  return html`<button class="button ${style}" aria-label=${label} @click=${action}>
    ${icon(name)}
  </button>`;
}
