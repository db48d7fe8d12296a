import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { WorkerVersion } from '../../shared/lab-protocol.ts';
import { plural, size } from '../ui/format.ts';
import type { InspectedApp } from './inspected-app.ts';
import './lifecycle-view.css';

const LANES = [
  { name: 'Installing', tone: 'info', states: ['parsed', 'installing'], does: 'fills its caches' },
  { name: 'Waiting', tone: 'warn', states: ['installed'], does: 'for pages to close' },
  { name: 'Active', tone: 'ok', states: ['activating', 'activated'], does: 'answers requests' },
  { name: 'Redundant', tone: '', states: ['redundant'], does: 'replaced, or failed' },
];
const PER_LANE = 2;

const ACTIONS = [
  ['update', 'Update', 'Look for a new sw.js now'],
  ['reopen', 'Close and reopen', 'Close the app, as its last tab would, and open it again'],
  ['unregister', 'Unregister', 'Remove the registration, and leave the caches'],
  [
    'ship',
    'Ship a new version',
    'Deploy a release with one changed line. Your files stay as they are',
  ],
] as const;

export function lifecycleView({ lab, messages }: InspectedApp): TemplateResult {
  const { workers, page } = lab.state;
  const action = ([command, label, title]: (typeof ACTIONS)[number]) => {
    const run = () => messages.report(lab.call(command));
    return html`<button class="button small" title=${title} @click=${run}>${label}</button>`;
  };
  return html`<div class="lifecycle">
    <div class="states">
      ${lanes(workers, lab.hasPage && page.controlled)}
      <div class="actions row wrap">${ACTIONS.map(action)}</div>
    </div>
    ${installs(workers)}
  </div>`;
}

function laneOf({ state }: WorkerVersion): number {
  return LANES.findIndex(({ states }) => states.includes(state));
}

/** Each worker keeps its element from lane to lane, so that it is seen to move. */
function lanes(workers: WorkerVersion[], controlled: boolean): TemplateResult {
  const placed = workers
    .map((worker, index) => {
      const lane = laneOf(worker);
      const row = workers.slice(index + 1).filter((newer) => laneOf(newer) === lane).length;
      return { worker, lane, row };
    })
    .filter(({ row }) => row < PER_LANE);
  // A page keeps the worker that it began with, so of two active ones the older has it.
  const controller =
    controlled && workers.find((worker) => LANES[laneOf(worker)]?.name === 'Active');
  return html`<div class="lanes">
    ${LANES.map(
      ({ name, tone, does }) =>
        html`<div class="lane ${tone}"><b>${name}</b><span class="muted">${does}</span></div>`,
    )}
    <ul aria-label="Workers" aria-live="polite">
      ${repeat(
        placed,
        ({ worker }) => worker.number,
        ({ worker, lane, row }) =>
          html`<li class="row ${LANES[lane]?.tone}" style="--lane: ${lane}; --row: ${row}">
            <b>#${worker.number}</b>
            <span class="visually-hidden">${LANES[lane]?.name}:</span>
            <span>${caption(worker, worker === controller)}</span>
          </li>`,
      )}
    </ul>
  </div>`;
}

function caption({ state, install, unregistered }: WorkerVersion, controls: boolean): string {
  if (install?.failure) return 'install failed';
  if (install?.interrupted) return 'interrupted';
  if (unregistered) return 'unregistered';
  if (state !== 'activated') return state;
  return controls ? 'controls the page' : 'controls no page here';
}

function installs(workers: WorkerVersion[]): TemplateResult {
  const seen = workers.flatMap(({ number, install }) => (install ? [{ number, ...install }] : []));
  if (seen.length === 0) {
    const text = workers.length
      ? 'The next install will show here, with what it downloads.'
      : 'No worker yet. Once your page registers one, it moves through these states.';
    return html`<p class="empty">${text}</p>`;
  }
  const most = Math.max(1, ...seen.map(({ bytes }) => bytes));
  return html`<div class="installs" tabindex="0" role="group" aria-label="Install history">
    <table aria-label="Installs">
      <thead>
        <tr>
          <th>Installs</th>
          <th>Fetched</th>
          <th class="number">Downloaded</th>
        </tr>
      </thead>
      <tbody>
        ${seen.toReversed().map(
          ({ number, files, unchanged, bytes, failure, interrupted }) =>
            html`<tr>
              <th scope="row">#${number}</th>
              <td>
                ${plural(files, 'file')}
                ${unchanged ? html`<div class="muted">${unchanged} from the HTTP cache</div>` : nothing}
                ${failure ? html`<div class="failure">Failed. ${failure}</div>` : nothing}
                ${interrupted ? html`<div class="muted">Interrupted by a save or a reset</div>` : nothing}
              </td>
              <td class="number bytes" style="--share: ${(100 * bytes) / most}%">${size(bytes)}</td>
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
