import { html, nothing, type PropertyDeclarations } from 'lit';
import type { IssueList } from '../../issues/issue-list.ts';
import { Lazy } from '../../lazy.ts';
import { sameSearch, type ListState } from '../../issues/types.ts';
import { searchEngine } from '../../issues/search-engine.ts';
import { AppElement, setTitle } from '../element.ts';
import { icon } from '../icons.ts';
import { failedState, loadingState, plural, staleNotice } from '../messages.ts';
import { listHash, newIssueHash, repoOf, searchOf, type ListRoute } from '../route.ts';
import { emptyList } from './empty-list.ts';
import { rowHash } from './issue-row.ts';
import './issue-rows.ts';
import type { IssueRows } from './issue-rows.ts';
import { listToolbar } from './list-toolbar.ts';
import './list.css';
import { MY_LISTS } from '../my-lists.ts';

/** A list that was read this recently is not read again on coming back to it. */
const FRESH_FOR_MS = 20_000;

const listControls = new Lazy(() => import('../news/list-controls.ts'));
const keptPanel = new Lazy(() => import('../repositories/kept-panel.ts'));

/** One of my lists, or a repository's. */
class IssueListView extends AppElement {
  static override properties: PropertyDeclarations = { route: {} };
  declare route: ListRoute;
  #list!: IssueList;
  #isVisited = false;

  addQualifier(qualifier: string): void {
    this.app.router.replace(
      listHash({ ...this.route, query: `${this.route.query} ${qualifier}`.trim() }),
    );
    this.querySelector<HTMLElement>('[type=search]')?.focus();
  }

  protected override willUpdate(): void {
    const { route, account, app } = this;
    const previous = account.issues.lastList;
    this.#list = account.issues.list(route.source, searchOf(route));
    this.#list.refresh(app.staleBefore.value);
    app.router.listVisit = { ...(this.#list === previous && app.router.listVisit), route };
  }

  protected override render(): unknown {
    const repo = repoOf(this.route);
    const state = this.#list.state.value;
    const title = this.#title(state);
    setTitle(title);
    return html`
      <div class="cluster page-header">
        <h1>${title}</h1>
        <div class="cluster">
          ${repo ? html`<keep-button .repo=${repo}></keep-button>` : nothing}
          <button class=${state?.loading ? 'busy' : ''} @click=${this.#refresh}>
            ${icon('refresh')} Refresh
          </button>
          <button class="primary" @click=${() => (location.hash = newIssueHash(repo))}>
            ${icon('plus')} New issue
          </button>
        </div>
      </div>
      ${repo ? html`<kept-panel .repo=${repo} ?expected=${this.account.issues.kept.nameOf(repo)}></kept-panel>` : nothing}
      ${listToolbar(this.route, this.app.router, this.account, () => this.#rows?.focusRow(0))}
      ${state ? this.#results(state) : loadingState(this.app.connectivity)}
    `;
  }

  protected override firstUpdated(): void {
    this.#list.refresh(Math.max(this.app.staleBefore.value, performance.now() - FRESH_FOR_MS));
    void this.app.paint.firstContent.then(() =>
      [listControls, searchEngine, keptPanel].map((module) => module.load()),
    );
  }

  protected override updated(): void {
    const state = this.#list.state.value;
    if (!state) return;
    this.app.paint.contentRendered();
    this.app.shownDataTime.value = state.savedAt;
    const repo = repoOf(this.route);
    if (repo && state.savedAt !== null && !this.#isVisited) {
      this.#isVisited = true;
      void this.app.paint.firstContent.then(() =>
        this.account.repositories.visit(this.#title(state)),
      );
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
      ? (state?.issues.find(({ number }) => number > 0)?.repo ?? source.repo)
      : MY_LISTS[source.filter].title;
  }

  #results(state: ListState): unknown {
    const { issues, total, isPartial } = state;
    if (issues.length === 0 && state.savedAt === null) {
      return state.failure && !state.loading
        ? failedState(state.failure, () => this.#refresh())
        : loadingState(this.app.connectivity);
    }
    const count =
      total === null ? `${plural(issues.length, 'issue')} so far` : plural(total, 'issue');
    const isCurrent = sameSearch(state.search, searchOf(this.route));
    return html`
      ${staleNotice(state.failure)}
      <div class="results">
        <div class="cluster results-header">
          <p class="results-count" role="status">
            ${isCurrent && !isPartial ? count : 'Searching…'}
          </p>
          <list-controls .route=${this.route} .state=${state}></list-controls>
        </div>
        ${
          issues.length === 0
            ? isPartial
              ? nothing
              : emptyList(this.route, state.search, this.account.session.token)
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
      <button aria-disabled=${loading} @click=${() => this.#list.loadMore()}>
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
    if (repoOf(this.route)) this.#list.refresh();
    else this.app.refreshEverything();
  }

  #reach(): void {
    this.#list.reach(this.#rows?.lastVisible ?? 0);
  }

  #rememberOpenedIssue({ target }: Event): void {
    const openedHash = (target as Element).closest('a')?.hash;
    const opened = this.#list.state.value?.issues.find((issue) => rowHash(issue) === openedHash);
    this.app.router.listVisit = { route: this.route, openedHash, openedSnippet: opened?.snippet };
  }

  #returnToOpenedIssue(): void {
    const visit = this.app.router.listVisit;
    if (!visit?.openedHash || visit.openedHash === location.hash) return;
    const { issues = [] } = this.#list.state.value ?? {};
    const index = issues.findIndex((issue) => rowHash(issue) === visit.openedHash);
    visit.openedHash = undefined;
    if (index < 0) return;
    // A virtual list only estimates its rows' heights, so there the row is the better guide.
    if (this.querySelector('.virtual')) this.app.router.scroll.stop();
    this.#rows?.focusRow(index);
  }
}

customElements.define('issue-list', IssueListView);
