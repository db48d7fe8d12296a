import { html, nothing } from 'lit';
import { connectivity } from '../../offline/connectivity.ts';
import { update, workerState } from '../../offline/offline-worker.ts';
import { prefetchState } from '../../store/prefetch-state.ts';
import { reader } from '../../store/reader.ts';
import { Signal } from '../../store/signal.ts';
import { AppElement } from '../element.ts';
import { plural } from '../messages.ts';
import { timeAgo } from '../time.ts';
import { shownDataTime } from '../page-status.ts';

const CONNECTIONS = {
  unknown: ['neutral', 'Checking connection…'],
  online: ['good', 'Online'],
  offline: ['warn', 'Offline'],
  'lie-fi': ['warn', 'Offline: connected, but no answer'],
  portal: ['warn', 'Offline: this network wants a login'],
  'server-error': ['bad', 'GitHub is having trouble'],
};

const WORKERS = {
  installing: 'Worker installing…',
  active: 'Worker active',
  bypassed: 'Worker bypassed: reload to save for offline',
  failed: 'Worker failed to install: online only',
  unavailable: 'No worker in this browser: online only',
};

const clock = new Signal(0);
setInterval(() => (clock.value = Date.now()), 20_000);

/** Always on screen: whether GitHub answers, how old the data is, and the worker's state. */
class StatusBar extends AppElement {
  protected override render(): unknown {
    this.watch(clock);
    const [tone, connection] = CONNECTIONS[this.watch(connectivity).value];
    const time = this.watch(shownDataTime).value;
    const waiting = this.watch(update).value === 'waiting' ? ', update waiting' : '';
    return html`
      <span class="pill ${tone}" role="status">${connection}</span>
      ${time === null ? nothing : html`<span>Updated ${timeAgo(time)}</span>`}
      <span class="status-end">${this.#myLists()}</span>
      <span>${WORKERS[this.watch(workerState).value]}${waiting}</span>
    `;
  }

  #myLists(): string {
    const { state, left } = this.watch(prefetchState(this.watch(reader).value)).value;
    if (state === 'saving') return left ? `Saving comments: ${left} to go…` : 'Saving my lists…';
    if (state === 'partial') return left ? `Comments unsaved on ${plural(left, 'issue')}` : '';
    return state === 'saved' ? 'My lists are saved' : '';
  }
}

customElements.define('status-bar', StatusBar);
