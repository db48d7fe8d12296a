import { html, type TemplateResult } from 'lit';
import { APP_PATH } from '../../shared/lab-protocol.ts';
import './address-bar.css';

/** Both `path` and what `open` is given are relative to the app's folder. */
export function addressBar(path: string, open: (path: string) => unknown): TemplateResult {
  const go = (event: SubmitEvent) => {
    event.preventDefault();
    const typed = (event.target as Element).querySelector('input')?.value.trim() ?? '';
    // The field shows /app/ already, so `/blog/` and `/app/blog/` can only mean `blog/`.
    open(typed.replace(/^\/(app(\/|$))?/, ''));
  };
  return html`<form class="address-bar row" @submit=${go}>
    <span aria-hidden="true">${APP_PATH}</span>
    <input aria-label="Address" autocomplete="off" spellcheck="false" .value=${path} />
  </form>`;
}
