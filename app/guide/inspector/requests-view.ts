import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { FaultKind, RequestRow } from '../../shared/lab-protocol.ts';
import { ANSWERERS, capitalised, duration, shortUrl, size } from './format.ts';
import type { InspectedApp } from './inspected-app.ts';

const UNWATCHED = 'The workshop cannot see this host, so the HTTP cache may have answered for it.';

export function faultButtons(session: InspectedApp): TemplateResult[] {
  const { lab, usesRealGitHub: isReal } = session;
  return (['read', 'write'] satisfies FaultKind[]).map((kind) => {
    const armed = lab.state.server?.failNext[kind] ?? false;
    const title = isReal
      ? 'Only the practice GitHub can be made to fail'
      : `The practice GitHub answers the next ${kind} with a 500`;
    return html`<button
      class="button quiet small"
      title=${title}
      aria-pressed=${armed}
      ?disabled=${isReal}
      @click=${() => session.run(lab.call('failNext', kind, !armed))}
    >
      Fail next ${kind}
    </button>`;
  });
}

export function requestsView(session: InspectedApp, filter: string): TemplateResult {
  const { origin } = session;
  const { requests } = session.lab.state;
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
  return html`<table class="requests" aria-label="Requests">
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
      ${repeat(
        foldProbes(rows),
        ({ row }) => row.id,
        ({ row, times }) => requestRow(row, times, origin),
      )}
    </tbody>
  </table>`;
}

/** An app that probes its connection would otherwise push every other request out of sight. */
function foldProbes(rows: RequestRow[]): { row: RequestRow; times: number }[] {
  const folded: ReturnType<typeof foldProbes> = [];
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

function requestRow(row: RequestRow, times: number, origin?: string): TemplateResult {
  const { method, url, from, status, bytes, ms, tag, unwatched } = row;
  const { name, tone } = outcomeOf(row);
  return html`<tr class=${from === 'browser' ? 'muted' : ''}>
    <td class="request" title=${url}>
      <div>
        <span class="muted">${method}</span>
        <code>${shortUrl(url, origin)}</code>
        ${tag ? html`<span class="tag">${tag}</span>` : nothing}
        ${times > 1 ? html`<span class="tag">${times} times</span>` : nothing}
      </div>
    </td>
    <td class="from">${capitalised(from)}</td>
    <td>
      <span class="badge ${tone}">${name}</span>
      ${unwatched ? html`<span class="muted" title=${UNWATCHED}>or HTTP cache</span>` : nothing}
    </td>
    <td class="number ${(status ?? 0) >= 400 ? 'bad' : ''}">${status ?? '–'}</td>
    <td class="number">${bytes === undefined ? '–' : size(bytes)}</td>
    <td class="number">${ms === undefined ? '–' : duration(ms)}</td>
  </tr>`;
}
