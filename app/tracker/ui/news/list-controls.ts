import { html, nothing, type PropertyDeclarations } from 'lit';
import type { IssueSummary } from '../../github/types.ts';
import { IssueList } from '../../issues/issue-list.ts';
import { queryOf, type ListState } from '../../issues/types.ts';
import { NEWEST_FIRST, parseSort, sortName, type Sort } from '../../search/order.ts';
import { AppElement, onText } from '../element.ts';
import { icon } from '../icons.ts';
import { listHash, searchOf, withoutSort, type ListRoute } from '../route.ts';
import './news.css';

const ORDERS = {
  'created-desc': 'Newest',
  'created-asc': 'Oldest',
  'updated-desc': 'Recently updated',
  'updated-asc': 'Least recently updated',
  'comments-desc': 'Most commented',
  'comments-asc': 'Least commented',
};

const LATEST_FIRST: Sort = { by: 'updated', ascending: false };

/** Each look at an issue's saved comments is a read from storage, so only this many get one. */
const MOST_LOOKED_INTO = 30;

/** `<list-controls .route .state>`: how many issues are unread, a way to clear that, and the order. */
class ListControls extends AppElement {
  static override properties: PropertyDeclarations = { route: {}, state: {} };
  declare route: ListRoute;
  declare state: ListState;
  /** A kept repository's latest changes, which may be far below the rows that are loaded. */
  #latest: IssueList | undefined;
  #lookedInto = '';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#closeLatest();
  }

  protected override willUpdate(): void {
    const { source } = this.route;
    const { savedAt, search } = this.state;
    const { news, issues } = this.account;
    if (savedAt !== null) news.value?.watch(source, this.state.issues);

    if ('repo' in source && issues.kept.nameOf(source.repo) && !search.query) {
      const byUpdate = { ...search, sort: LATEST_FIRST };
      (this.#latest ??= new IssueList(issues, source, byUpdate)).search(byUpdate);
    } else this.#closeLatest();
  }

  protected override render(): unknown {
    const unread = this.#unread();
    const order = sortName(searchOf(this.route).sort ?? NEWEST_FIRST);
    // A search changes its rows with each keystroke, which is too often to go to storage.
    if (!this.state.search.query) this.#lookForOwnReplies(unread.slice(0, MOST_LOOKED_INTO));
    return html`
      ${unread.length > 0 ? this.#summary(unread) : nothing}
      <select aria-label="Sort" @change=${onText((name) => this.#sort(name))}>
        ${Object.entries(ORDERS).map(
          ([name, text]) =>
            html`<option value=${name} .selected=${name === order}>${text}</option>`,
        )}
      </select>
    `;
  }

  #unread(): IssueSummary[] {
    const latest = this.#latest?.state.value?.issues ?? [];
    const byId = new Map([...this.state.issues, ...latest].map((issue) => [issue.id, issue]));
    return [...(this.account.news.value?.unreadOf([...byId.values()]) ?? [])];
  }

  #closeLatest(): void {
    this.#latest?.close();
    this.#latest = undefined;
  }

  #summary(unread: IssueSummary[]): unknown {
    const { issues, total, search } = this.state;
    // Further down a long list there may be unread issues that are not loaded yet.
    const count = `${unread.length}${issues.length === total ? '' : '+'}`;
    return html`<div class="cluster">
      <a class="unread" href=${this.#hashFor(LATEST_FIRST)} title="Show the latest changes first"
        >${count} unread</a
      >
      <button class="small quiet" @click=${() => this.#markRead(unread)}>
        ${icon('check')} ${search.query ? `Mark ${unread.length} as read` : 'Mark all as read'}
      </button>
    </div>`;
  }

  /** Looks again when the issues change, and when more of their comments have been saved. */
  #lookForOwnReplies(unread: IssueSummary[]): void {
    const { news, issues } = this.account;
    const versions = unread.map(({ id, updatedAt }) => id + updatedAt);
    const key = [issues.cached.prefetch.value.state, this.state.savedAt, ...versions].join();
    if (key === this.#lookedInto) return;
    this.#lookedInto = key;
    for (const issue of unread) void news.value?.passRepliesMadeElsewhere(issue);
  }

  #markRead(unread: IssueSummary[]): void {
    const news = this.account.news.value;
    news?.markRead(unread);
    if (!this.state.search.query) news?.markRestRead(this.route.source, this.state);
    // The button is about to go, and would take the focus with it.
    this.closest('main')?.focus({ preventScroll: true });
  }

  #sort(name: string): void {
    const sort = name === sortName(NEWEST_FIRST) ? undefined : parseSort(name);
    this.app.router.replace(this.#hashFor(sort));
  }

  #hashFor(sort: Sort | undefined): string {
    const query = queryOf({ query: withoutSort(this.route.query), sort });
    return listHash({ ...this.route, query });
  }
}

customElements.define('list-controls', ListControls);
