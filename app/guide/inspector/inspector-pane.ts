import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../ui/buttons.ts';
import { LightElement } from '../ui/light-element.ts';
import { MODES } from '../ui/network-switch.ts';
import { moveBetweenTabs } from '../ui/tab-keys.ts';
import { consoleView, type Reveal } from './console-view.ts';
import type { InspectedApp } from './inspected-app.ts';
import './inspector-pane.css';
import { lifecycleView } from './lifecycle-view.ts';
import { faultButtons, requestsView } from './requests-view.ts';
import { storageView } from './storage-view.ts';

const TABS = ['Lifecycle', 'Requests', 'Storage', 'Console'] as const;

type Tab = (typeof TABS)[number];

/** What the worker is doing, which the browser otherwise keeps out of sight. */
class InspectorPane extends LightElement {
  declare session: InspectedApp;
  /** Opens the source of a line in the console. */
  declare reveal?: Reveal;
  /** The slides show a second inspector, whose ids must differ. */
  readonly #id = `inspector-${Math.random().toString(36).slice(2)}`;
  readonly #tab = signal<Tab>('Lifecycle');
  readonly #filter = signal('');
  /** The id of the request whose picture the learner chose to keep on show. */
  readonly #chosenRequest = signal<string>();
  /** Logs grow downwards, and are followed until the user scrolls up. */
  #following = true;
  #shownRun = 0;

  get #panel(): HTMLElement | null {
    return this.querySelector('[role=tabpanel]');
  }

  get #showsLog(): boolean {
    return this.#tab.value === 'Requests' || this.#tab.value === 'Console';
  }

  #choose(tab: Tab): void {
    this.#tab.value = tab;
    this.#panel?.scrollTo(0, this.#showsLog ? this.#panel.scrollHeight : 0);
    this.session.showStorage(tab === 'Storage');
  }

  protected override willUpdate(): void {
    const { run } = this.session.lab.state;
    // After a reload, the picture goes back to following the newest request.
    if (run !== this.#shownRun) this.#chosenRequest.value = undefined;
    this.#shownRun = run;
    const { scrollHeight = 0, scrollTop = 0, clientHeight = 0 } = this.#panel ?? {};
    this.#following = scrollHeight - scrollTop - clientHeight < 8;
  }

  protected override updated(): void {
    if (this.#showsLog && this.#following) this.#panel?.scrollTo(0, this.#panel.scrollHeight);
  }

  protected override render(): TemplateResult {
    return html`
      <div class="bar">
        <div class="row" role="tablist" aria-label="Inspector views" @keydown=${moveBetweenTabs}>
          ${TABS.map((tab) => this.#renderTab(tab))}
        </div>
        <div class="tools row">${this.#renderTools()}</div>
        ${this.#renderConnection()}
      </div>
      <div
        role="tabpanel"
        id="${this.#id}-panel"
        aria-labelledby="${this.#id}-${this.#tab.value}"
        tabindex="0"
      >
        ${this.#renderView()}
      </div>
    `;
  }

  #renderTab(tab: Tab): TemplateResult {
    const { logs, run } = this.session.lab.state;
    const errors = logs.filter((log) => log.level === 'error' && log.run === run).length;
    const count = html`${errors}<span class="visually-hidden"> errors</span>`;
    return html`<button
      class="tab"
      role="tab"
      id="${this.#id}-${tab}"
      aria-controls="${this.#id}-panel"
      aria-selected=${tab === this.#tab.value}
      tabindex=${tab === this.#tab.value ? 0 : -1}
      @click=${() => this.#choose(tab)}
    >
      ${tab}
      ${tab === 'Console' && errors > 0 ? html`<span class="badge danger">${count}</span>` : nothing}
    </button>`;
  }

  #renderTools(): TemplateResult | typeof nothing {
    const { session } = this;
    const clear = (command: 'clearRequests' | 'clearLogs') =>
      button('Clear', () => session.messages.report(session.lab.call(command)), 'quiet small');
    if (this.#tab.value === 'Console') return clear('clearLogs');
    if (this.#tab.value !== 'Requests') return nothing;
    return html`<input
        aria-label="Filter"
        placeholder="Filter"
        .value=${this.#filter.value}
        @input=${({ target }: Event) => (this.#filter.value = (target as HTMLInputElement).value)}
      />
      ${clear('clearRequests')} ${faultButtons(session)}`;
  }

  #renderConnection(): TemplateResult {
    const { onLine, server } = this.session.lab.state;
    const { name, tone } = server ? MODES[server.mode] : { name: 'No server', tone: 'danger' };
    return html`<p class="connection">
      <code>navigator.onLine</code>
      <span class="badge ${onLine ? 'ok' : 'danger'}">${onLine}</span> really
      <span class="badge ${tone}">${name}</span>
    </p>`;
  }

  #renderView(): TemplateResult {
    const [session, tab] = [this.session, this.#tab.value];
    if (tab === 'Lifecycle') return lifecycleView(session);
    if (tab === 'Requests') return requestsView(session, this.#filter.value, this.#chosenRequest);
    return tab === 'Storage' ? storageView(session) : consoleView(session.lab.state, this.reveal);
  }
}

customElements.define('inspector-pane', InspectorPane);
