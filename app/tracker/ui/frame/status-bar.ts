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

/** What each state of the service worker means to the user, until it is active. */
const WITHOUT_WORKER = {
  installing: 'Saving the app…',
  bypassed: 'Nothing is being saved: reload to work offline',
  failed: 'Online only: the app could not be saved',
  unavailable: 'Online only: this browser cannot save the app',
};

const INCOMPLETE = 'Part of the app is not saved: it cannot start offline yet';

/** Always on screen: whether GitHub answers, how old the data is, and whether offline will work. */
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
    const waiting = worker.update.value === 'waiting' ? ' · Update waiting' : '';
    return html`
      <span class="pill ${tone}" role="status">${connection}</span>
      ${time === null ? nothing : html`<span>Updated ${timeAgo(time)}</span>`}
      <span class="status-end">${this.#readiness()}${waiting}</span>
    `;
  }

  #readiness(): string {
    const { state, isIncomplete } = this.app.worker;
    if (isIncomplete.value) return INCOMPLETE;
    if (state.value !== 'active') return WITHOUT_WORKER[state.value];
    return this.account.session.user ? this.#myLists() : 'The app is saved for offline use';
  }

  #myLists(): string {
    const { cached } = this.account.issues;
    const { state, left, eventsLeft, lacksLists } = cached.prefetch.value;
    if (state === 'idle') return '';
    if (state === 'saving') {
      if (this.app.connectivity.isOffline.value) return '';
      const toGo = eventsLeft ?? left;
      return toGo ? `Saving issues: ${toGo} to go…` : 'Saving my lists…';
    }
    if (lacksLists) return 'Not ready offline: my lists are not all saved';
    if (cached.reader.storageFailed.value)
      return 'Partly ready offline: some data could not be saved';
    return left
      ? `Partly ready offline: comments unsaved on ${plural(left, 'issue')}`
      : 'Ready offline';
  }
}

customElements.define('status-bar', StatusBar);
