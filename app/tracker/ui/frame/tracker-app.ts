import { signal } from '@preact/signals-core';
import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { AccountScope } from '../../app.ts';
import { Lazy } from '../../lazy.ts';
import { AppElement, setTitle } from '../element.ts';
import { icon } from '../icons.ts';
import { shortcutKey } from '../keys.ts';
import '../list/issue-list.ts';
import { emptyState, loadingState } from '../messages.ts';
import { listHash, type Route } from '../route.ts';
import './app-banners.ts';
import './app-sidebar.ts';
import './frame.css';
import './status-bar.ts';

const issueView = new Lazy(() => import('../issue/issue-view.ts'));
const settingsViews = new Lazy(() => import('../settings/settings-view.ts'));
const repositoriesView = new Lazy(() => import('../repositories/repositories-view.ts'));

const TITLES = {
  list: 'Welcome',
  issue: 'Issue',
  new: 'New issue',
  outbox: 'Outbox',
  repositories: 'Repositories',
  settings: 'Settings',
  unknown: 'No such page',
};

/** The frame around every view, and the choice of view. Each account gets new elements. */
class TrackerApp extends AppElement {
  readonly #menuOpen = signal(false);
  #page = '';

  protected override render(): unknown {
    const current = this.app.router.route.value;
    const account = this.app.account.value;
    this.#turnPage(current, account);
    const isOpen = this.#menuOpen.value;
    return html`
      <header class="side ${isOpen ? 'open' : ''}" @keydown=${this.#closeMenuOnEscape}>
        <button class="skip-link" @click=${this.#focusMain}>Skip to content</button>
        <a class="brand" href="#/"><img src="icon.svg" alt="" /> Offline Issues</a>
        <button
          class="quiet menu"
          aria-expanded=${isOpen}
          @click=${() => (this.#menuOpen.value = !isOpen)}
        >
          ${icon(isOpen ? 'close' : 'menu')} Menu
        </button>
        ${keyed(account, html`<app-sidebar @click=${() => (this.#menuOpen.value = false)}></app-sidebar>`)}
      </header>
      <main class="stack" tabindex="-1">
        ${keyed(account, html`<app-banners></app-banners>${this.#view(current, account)}`)}
      </main>
      ${keyed(account, html`<status-bar role="contentinfo"></status-bar>`)}
    `;
  }

  #view(current: Route, { session }: AccountScope): unknown {
    switch (current.view) {
      case 'list':
        return 'filter' in current.source && !session.user
          ? this.#once(settingsViews, html`<welcome-view></welcome-view>`)
          : keyed(this.#page, html`<issue-list class="stack" .route=${current}></issue-list>`);
      case 'issue':
        return this.#once(
          issueView,
          html`<issue-view class="stack" .address=${current}></issue-view>`,
        );
      case 'new':
        return html`<new-issue-view class="stack" .repo=${current.repo}></new-issue-view>`;
      case 'outbox':
        return html`<outbox-view class="stack"></outbox-view>`;
      case 'repositories':
        return this.#once(
          repositoriesView,
          html`<repositories-view class="stack"></repositories-view>`,
        );
      case 'settings':
        return this.#once(settingsViews, html`<settings-view class="stack"></settings-view>`);
      case 'unknown':
        return html`<h1>No such page</h1>
          ${emptyState(
            'search',
            'Nothing lives at this address',
            'Addresses follow GitHub’s, as in #/owner/repo/issues/12.',
            html`<a class="button" href="#/repositories">Find a repository</a>`,
          )}`;
    }
  }

  /** Shows `view` once its code has arrived. */
  #once<T>(module: Lazy<T>, view: unknown): unknown {
    if (module.load()) return view;
    if (!module.failed.value) return loadingState(this.app.connectivity);
    return html`<h1>This view is not saved yet</h1>
      ${emptyState(
        'warning',
        'Its code could not be downloaded',
        'Check your connection, then reload.',
        html`<button @click=${() => location.reload()}>Reload</button>`,
      )}`;
  }

  /** Resets the scroll, focus and title for a new page. A new search or anchor is the same page. */
  #turnPage(current: Route, { session }: AccountScope): void {
    const place =
      current.view === 'list' ? listHash({ source: current.source }) : location.hash.split('#')[1];
    const page = `${session.apiUrl} ${session.userId} ${place}`;
    if (page === this.#page) return;
    // An issue made offline gets its number while someone may be typing in it.
    const isRenumbered = current.view === 'issue' && /\/-\d+$/.test(this.#page);
    if (this.hasUpdated && !isRenumbered) {
      scrollTo(0, 0);
      this.#focusMain();
    }
    this.#page = page;
    this.app.shownDataTime.value = null;
    setTitle(TITLES[current.view]);
  }

  #focusMain(): void {
    this.querySelector('main')?.focus({ preventScroll: true });
  }

  #closeMenuOnEscape(event: KeyboardEvent): void {
    if (shortcutKey(event) !== 'Escape' || !this.#menuOpen.value) return;
    this.#menuOpen.value = false;
    this.querySelector<HTMLElement>('.menu')?.focus();
  }
}

customElements.define('tracker-app', TrackerApp);
