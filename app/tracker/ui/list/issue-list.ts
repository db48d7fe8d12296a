import { html, nothing, type PropertyDeclarations } from 'lit';
import type { IssueSummary } from '../../github/types.ts';
import { connectivity } from '../../offline/connectivity.ts';
import { refreshEverything, staleBefore } from '../../store/freshness.ts';
import { KeptListing } from '../../store/kept-listing.ts';
import { keptNames } from '../../store/kept-repos.ts';
import { Lazy } from '../../store/lazy.ts';
import { sameSearch, type Listing, type ListState } from '../../store/listing.ts';
import { reader } from '../../store/reader.ts';
import { likelyRepositories } from '../../store/repositories.ts';
import { searchEngine } from '../../store/search-engine.ts';
import { AppElement } from '../element.ts';
import { contentRendered, firstContent } from '../first-content.ts';
import { setTitle, shownDataTime } from '../page-status.ts';
import { icon } from '../icons.ts';
import { failedState, loadingState, plural, staleNotice } from '../messages.ts';
import { issueHash, listHash, replaceRoute, repoOf, searchOf, type ListRoute } from '../route.ts';
import { Pending } from '../write/pending.ts';
import { belongsIn } from './belongs.ts';
import { lastList, listingFor } from '../current-listing.ts';
import { emptyList } from './empty-list.ts';
import './issue-rows.ts';
import type { IssueRows } from './issue-rows.ts';
import { listToolbar } from './list-toolbar.ts';
import './list.css';
import { MY_LISTS } from '../my-lists.ts';

/** A list that was read this recently is not read again on coming back to it. */
const FRESH_FOR_MS = 20_000;

const keptPanel = new Lazy(() => import('../repositories/kept-panel.ts'));

/** One of my lists, or a repository's. */
class IssueList extends AppElement {
  static override properties: PropertyDeclarations = { route: {} };
  declare route: ListRoute;
  readonly #pending = new Pending(this);
  #listing: Listing | undefined;
  #shown: IssueSummary[] = [];
  #isVisited = false;

  addQualifier(qualifier: string): void {
    replaceRoute(listHash({ ...this.route, query: `${this.route.query} ${qualifier}`.trim() }));
    this.querySelector<HTMLElement>('[type=search]')?.focus();
  }

  protected override render(): unknown {
    const source = this.watch(reader).value;
    const repo = repoOf(this.route);
    if (repo) this.watch(keptNames(source));
    this.watch(connectivity);
    this.watch(searchEngine);
    this.#listing = listingFor(source, this.route);
    const state = this.watch(this.#listing.state).value;
    const title = this.#title(state);
    setTitle(title);
    return html`
      <div class="page-header">
        <h1>${title}</h1>
        <div class="cluster">
          ${repo ? html`<keep-button .repo=${repo}></keep-button>` : nothing}
          <button class=${state?.loading ? 'busy' : ''} @click=${this.#refresh}>
            ${icon('refresh')} Refresh
          </button>
          <new-issue-button .repo=${repo}></new-issue-button>
        </div>
      </div>
      ${repo ? html`<kept-panel .repo=${repo} ?expected=${this.#listing instanceof KeptListing}></kept-panel>` : nothing}
      ${listToolbar(this.route, () => this.#rows?.focusRow(0))}
      ${state && this.#pending.ready ? this.#results(state) : loadingState()}
    `;
  }

  protected override firstUpdated(): void {
    this.#listing?.refresh(Math.max(staleBefore.value, performance.now() - FRESH_FOR_MS));
    void firstContent.then(() => [searchEngine, keptPanel].map((module) => module.load()));
  }

  protected override updated(): void {
    const state = this.#listing?.state.value;
    if (!state || !this.#pending.ready) return;
    contentRendered();
    shownDataTime.value = state.savedAt;
    const repo = repoOf(this.route);
    if (repo && state.savedAt !== null && !this.#isVisited) {
      this.#isVisited = true;
      void firstContent.then(() => likelyRepositories(reader.value).visit(this.#title(state)));
    }
    void this.#rows?.updateComplete.then(() => {
      this.#returnToOpenedIssue();
      this.#reach();
    });
  }

  get #rows(): IssueRows | null {
    return this.querySelector('issue-rows');
  }

  /** GitHub's spelling of a repository's name, when an issue gives it. */
  #title(state: ListState | null): string {
    const { source } = this.route;
    return 'repo' in source
      ? (state?.issues[0]?.repo ?? source.repo)
      : MY_LISTS[source.filter].title;
  }

  #results(state: ListState): unknown {
    const belongs = belongsIn(this.route.source, state, reader.value.session.user?.login ?? null);
    const issues = (this.#shown = this.#pending.list(state.issues, belongs, state.oldestAt));
    if (issues.length === 0 && state.savedAt === null) {
      return state.failure && !state.loading
        ? failedState(state.failure, () => this.#refresh())
        : loadingState();
    }
    const total = state.total === null ? null : state.total + issues.length - state.issues.length;
    const count =
      total === null ? `${plural(issues.length, 'issue')} so far` : plural(total, 'issue');
    const isCurrent = sameSearch(state.search, searchOf(this.route));
    return html`
      ${staleNotice(state.failure)}
      <div class="results">
        <p class="results-count" role="status">${isCurrent ? count : 'Searching…'}</p>
        ${
          issues.length === 0
            ? emptyList(this.route, state.search)
            : html`<issue-rows
                .search=${state.search}
                .issues=${issues}
                .total=${total}
                .showsRepo=${'filter' in this.route.source}
                @scrolled=${this.#reach}
                @click=${this.#rememberOpenedIssue}
              ></issue-rows>`
        }
      </div>
      ${state.total === null ? this.#olderIssues(state) : nothing}
    `;
  }

  #olderIssues({ search, loading }: ListState): unknown {
    return html`<div class="older">
      <button aria-disabled=${loading} @click=${() => this.#listing?.loadMore()}>
        ${loading ? 'Loading…' : 'Load older issues'}
      </button>
      ${
        search.query && repoOf(this.route)
          ? html`<p class="muted small">
              Only the issues loaded so far are searched. Keep this repository to search them all,
              with their comments.
            </p>`
          : nothing
      }
    </div>`;
  }

  #refresh(): void {
    if (repoOf(this.route)) this.#listing?.refresh();
    else refreshEverything();
  }

  #reach(): void {
    this.#listing?.reach(this.#rows?.lastVisible ?? 0);
  }

  #rememberOpenedIssue({ target }: Event): void {
    lastList(reader.value).openedHash = (target as Element).closest('a')?.hash;
  }

  #returnToOpenedIssue(): void {
    const last = lastList(reader.value);
    if (!last.openedHash || last.openedHash === location.hash) return;
    const index = this.#shown.findIndex((issue) => issueHash(issue) === last.openedHash);
    last.openedHash = undefined;
    if (index >= 0) this.#rows?.focusRow(index);
  }
}

customElements.define('issue-list', IssueList);
