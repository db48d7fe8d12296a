import type { Signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import type { Answerer, FaultKind, RequestRow } from '../../shared/lab-protocol.ts';
import { requestPicture } from '../../shared/picture/request-picture.ts';
import { capitalised, duration, shortUrl, size } from '../ui/format.ts';
import type { InspectedApp } from './inspected-app.ts';
import { pictureOf } from './request-steps.ts';
import './requests-view.css';

type Folded = { row: RequestRow; times: number };

const ANSWERERS: Record<Answerer, { name: string; tone: string }> = {
  worker: { name: 'Worker', tone: 'ok' },
  'worker-network': { name: 'Network, through the worker', tone: 'info' },
  network: { name: 'Network', tone: '' },
  'http-cache': { name: 'HTTP cache', tone: 'warn' },
  nobody: { name: 'Nobody', tone: 'danger' },
};

const UNWATCHED = 'The workshop cannot see this host, so the HTTP cache may have answered for it.';

export function faultButtons({ lab, messages, usesRealGitHub }: InspectedApp): TemplateResult[] {
  return (['read', 'write'] satisfies FaultKind[]).map((kind) => {
    const armed = lab.state.server?.failNext[kind] ?? false;
    const title = usesRealGitHub
      ? 'Only the practice GitHub can be made to fail'
      : `The practice GitHub answers the next ${kind} with a 500`;
    return html`<button
      class="button quiet small"
      title=${title}
      aria-pressed=${armed}
      ?disabled=${usesRealGitHub}
      @click=${() => messages.report(lab.call('failNext', kind, !armed))}
    >
      Fail next ${kind}
    </button>`;
  });
}

export function requestsView(
  { lab: { origin, state } }: InspectedApp,
  filter: string,
  chosen: Signal<string | undefined>,
): TemplateResult {
  const { requests } = state;
  const wanted = filter.trim().toLowerCase();
  const rows = requests.filter(({ method, url }) =>
    `${method} ${shortUrl(url, origin)}`.toLowerCase().includes(wanted),
  );
  if (rows.length === 0) {
    const text = requests.length
      ? `No request matches “${filter}”.`
      : 'No requests yet. Reload the preview to see who answers each one.';
    return html`<p class="empty">${text}</p>`;
  }
  // Until the learner chooses a request, the picture follows the newest that the page made.
  const drawn =
    rows.find(({ id }) => id === chosen.value) ??
    rows.findLast(({ from, method }) => from === 'page' && method !== 'HEAD') ??
    rows.at(-1);
  const choose = ({ id }: RequestRow) => (chosen.value = id === chosen.value ? undefined : id);
  const line = ({ row, times }: Folded) =>
    html`<tr
      class="${row.from === 'browser' ? 'muted' : ''} ${row === drawn ? 'drawn' : ''}"
      @click=${() => choose(row)}
    >
      ${cells(row, times, origin, row.id === chosen.value)}
    </tr>`;
  return html`<div class="requests-view">
    <table class="requests" aria-label="Requests">
      <thead>
        <tr>
          <th>Request</th>
          <th class="from">From</th>
          <th>Answered by</th>
          <th class="number">Status</th>
          <th class="number">Size</th>
          <th class="number">Time</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(foldProbes(rows), ({ row }) => row.id, line)}
      </tbody>
    </table>
    <div class="request-path" role="group" aria-label="Path of the request" tabindex="0">
      ${drawn && unsafeHTML(requestPicture(pictureOf(drawn, origin)))}
    </div>
  </div>`;
}

/** An app that probes its connection would otherwise push every other request out of sight. */
function foldProbes(rows: RequestRow[]): Folded[] {
  const folded: Folded[] = [];
  const gist = ({ method, url, answerer, status }: RequestRow) =>
    [method, url, answerer, status].join();
  for (const row of rows) {
    const last = folded.at(-1);
    if (last && row.method === 'HEAD' && gist(last.row) === gist(row)) last.times++;
    else folded.push({ row, times: 1 });
  }
  return folded;
}

function outcomeOf({ answerer, cancelled }: RequestRow): { name: string; tone: string } {
  if (!answerer) return { name: 'Waiting…', tone: 'warn' };
  return answerer === 'nobody' && cancelled ? { name: 'Cancelled', tone: '' } : ANSWERERS[answerer];
}

function cells(row: RequestRow, times: number, origin: string, isChosen: boolean): TemplateResult {
  const { method, url, from, status, bytes, ms, tag, unwatched } = row;
  const { name, tone } = outcomeOf(row);
  return html` <td class="request" title=${url}>
      <button class="row" aria-pressed=${isChosen}>
        <span class="muted">${method}</span>
        <code>${shortUrl(url, origin)}</code>
        ${tag ? html`<span class="tag">${tag}</span>` : nothing}
        ${times > 1 ? html`<span class="tag">${times} times</span>` : nothing}
      </button>
    </td>
    <td class="from">${capitalised(from)}</td>
    <td>
      <span class="badge ${tone}">${name}</span>
      ${unwatched ? html`<span class="muted" title=${UNWATCHED}>or HTTP cache</span>` : nothing}
    </td>
    <td class="number ${(status ?? 0) >= 400 ? 'bad' : ''}">${status ?? '–'}</td>
    <td class="number">${bytes === undefined ? '–' : size(bytes)}</td>
    <td class="number">${ms === undefined ? '–' : duration(ms)}</td>`;
}
