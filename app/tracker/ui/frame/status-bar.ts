import { html, nothing } from 'lit';
import { AppElement } from '../element.ts';
import { plural } from '../messages.ts';
import { timeAgo } from '../time.ts';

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

const INCOMPLETE = 'Part of the app is not saved: it cannot start offline yet';

/** Always on screen: whether GitHub answers, how old the data is, and the worker's state. */
class StatusBar extends AppElement {
  #clock: ReturnType<typeof setInterval> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#clock = setInterval(() => this.requestUpdate(), 20_000);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.#clock);
  }

  protected override render(): unknown {
    const { connectivity, worker, shownDataTime } = this.app;
    const [tone, connection] = CONNECTIONS[connectivity.state.value];
    const time = shownDataTime.value;
    const isIncomplete = worker.isIncomplete.value;
    const waiting = worker.update.value === 'waiting' ? ', update waiting' : '';
    return html`
      <span class="pill ${tone}" role="status">${connection}</span>
      ${time === null ? nothing : html`<span>Updated ${timeAgo(time)}</span>`}
      <span class="status-end">${isIncomplete ? nothing : this.#myLists()}</span>
      <span>${isIncomplete ? INCOMPLETE : WORKERS[worker.state.value]}${waiting}</span>
    `;
  }

  #myLists(): string {
    const { state, left } = this.account.issues.cached.prefetch.value;
    if (state === 'saving') return left ? `Saving comments: ${left} to go…` : 'Saving my lists…';
    if (state === 'partial') return left ? `Comments unsaved on ${plural(left, 'issue')}` : '';
    return state === 'saved' ? 'My lists are saved' : '';
  }
}

customElements.define('status-bar', StatusBar);
