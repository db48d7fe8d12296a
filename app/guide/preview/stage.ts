import { html, nothing, type TemplateResult } from 'lit';
import type { LabState } from '../../shared/lab-protocol.ts';
import type { LabLink } from './lab-link.ts';
import './stage.css';

/** The app's frame. While it has no page to show, `placeholder` or the reason lies over it. */
export function stage(lab: LabLink, placeholder = ''): TemplateResult {
  return html`<div class="stage">
    ${lab.element}
    ${placeholder ? html`<p class="page-cover">${placeholder}</p>` : pageCover(lab.state)}
  </div>`;
}

function pageCover({ page, server, requests }: LabState): TemplateResult | typeof nothing {
  if (page.status === 'asking') {
    const why =
      server?.mode === 'lie-fi'
        ? 'On lie-fi the server takes the request and never replies.'
        : 'The page has been asked for, and has not arrived.';
    return cover('waiting warn', 'Waiting for an answer…', why);
  }
  if (page.status === 'resetting') {
    const why = 'Some browsers take up to a minute to stop a worker that is in an endless loop.';
    return cover('waiting info', 'Removing the old worker…', why);
  }
  if (page.status === 'looping') {
    const why = html`It kept reloading itself, so it was closed.
      <a href="#/troubleshooting/the-page-reloads-for-ever">What causes this?</a>`;
    return cover('danger', 'The page reloads for ever', why);
  }
  if (page.status !== 'failed') return nothing;

  const load = requests.findLast(
    ({ url, from }) => from === 'page' && url.endsWith(`/${page.path}`),
  );
  if (server && load?.answerer === 'worker' && load.status === 200) {
    const why = 'The worker responded, but the browser would not use that response as a page.';
    return cover('danger', 'The answer was refused', why);
  }
  let why = 'The network was cut, and no worker answered in its place.';
  if (server?.mode === 'online' || server?.mode === 'slow') why += ' Reload, now that it is back.';
  if (load?.metWorker) why = 'The worker took the request, and had no response to give.';
  if (!server) why = 'The workshop server has stopped, and no worker answered in its place.';
  return cover('danger', 'Nobody answered', why);
}

function cover(kind: string, title: string, why: unknown): TemplateResult {
  return html`<div class="page-cover ${kind}">
    <svg viewBox="0 0 48 40" aria-hidden="true">
      <path d="M4 14a29 29 0 0 1 40 0M11 21a19 19 0 0 1 26 0M18 28a9 9 0 0 1 12 0M24 34v.1" />
      <path class="slash" d="M8 3l32 34" />
    </svg>
    <strong>${title}</strong>
    <p>${why}</p>
  </div>`;
}
