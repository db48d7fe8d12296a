import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { RequestRow } from '../../shared/lab-protocol.ts';
import { ANSWERERS, duration, shortUrl, size } from '../inspector/format.ts';
import './request-paths.css';

const STATIONS = ['Page', 'Worker', 'Cache', 'Network'];
const [PAGE, WORKER, CACHE, NETWORK] = [0, 1, 2, 3];
const MAX_PATHS = 11;

/** Each request as a line from whoever asked to whoever answered. */
export function requestPaths(
  requests: RequestRow[],
  origin: string,
  hasWorker: boolean,
): TemplateResult {
  // Preflights, update checks and the app's own connection probe would bury the story.
  const shown = requests.filter(({ from, method }) => from !== 'browser' && method !== 'HEAD');
  const isAbsent = (station: number) => !hasWorker && (station === WORKER || station === CACHE);
  return html`<div class="paths">
    <div class="stations" aria-hidden="true">
      ${STATIONS.map((name, at) => html`<span class=${isAbsent(at) ? 'absent' : ''}>${name}</span>`)}
    </div>
    <ol aria-label="Requests">
      ${repeat(
        shown.slice(-MAX_PATHS),
        ({ id }) => id,
        (request) => path(request, origin),
      )}
    </ol>
  </div>`;
}

function path(request: RequestRow, origin: string): TemplateResult {
  const { from, answerer, metWorker, status } = request;
  const start = from === 'worker' ? WORKER : PAGE;
  const end = answerer === 'worker' ? CACHE : NETWORK;
  const missed = answerer === 'worker' && status === 504;
  let kind = 'answered';
  if (answerer === null) kind = 'waiting';
  if (answerer === 'nobody' || missed) kind = 'cut';
  const tone = { answered: end === CACHE ? 'ok' : 'info', waiting: 'warn', cut: 'danger' }[kind];
  const outcome = answerer ? ANSWERERS[answerer].name : 'Waiting';
  return html`<li class="${kind} ${tone}">
    <span class="name"
      >${nameOf(request, origin)} <small>${missed ? 'not saved' : costOf(request)}</small></span
    >
    <span class="visually-hidden">${missed ? 'Not in the cache' : outcome}</span>
    <span class="track" style="--start: ${start}; --end: ${end}">
      <i class="line"></i>
      <i class="stop" style="--at: ${start}"></i>
      <i class="stop" style="--at: ${WORKER}" ?hidden=${!metWorker}></i>
      <i class="stop last" style="--at: ${end}"></i>
    </span>
  </li>`;
}

function costOf({ answerer, status, bytes = 0, ms = 0 }: RequestRow): string {
  if (answerer === null) return 'waiting…';
  if (answerer === 'nobody') return 'no answer';
  if (answerer === 'worker') return duration(ms);
  return status === 304 ? 'not modified' : `${size(bytes)}, ${duration(ms)}`;
}

function nameOf({ method, url, tag }: RequestRow, origin: string): string {
  const short = shortUrl(url, origin).replace(/\?.*/, '');
  if (short === './') return 'index.html';
  const name = short.replace(/.*\//, '').replace(/-[\w-]{8}\.js$/, '.js');
  if (!short.startsWith('GitHub')) return name;
  return method === 'GET' ? `${tag ? 'saved' : 'fresh'} ${name}` : `${method} ${name}`;
}
