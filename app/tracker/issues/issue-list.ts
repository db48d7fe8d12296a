import { computed, signal } from '@preact/signals-core';
import { sameName } from '../github/names.ts';
import type { IssueSummary } from '../github/types.ts';
import { bySortKey } from '../search/order.ts';
import { CachedListing } from './cached/cached-listing.ts';
import { KeptListing } from './kept/kept-listing.ts';
import { searchEngine } from './search-engine.ts';
import type { Stores } from './stores.ts';
import { sameSearch, type Listing, type ListSource, type ListState, type Search } from './types.ts';

/** A list as the user should see it: from the kept copy if there is one, with pending changes. */
export class IssueList implements Listing {
  readonly source: ListSource;
  readonly state = computed(() => this.#withPendingChanges());
  readonly #stores: Stores;
  readonly #listing = signal<Listing>();
  readonly #stopChoosing: () => void;
  #search: Search;
  #lastRead: ListState | null = null;

  constructor(stores: Stores, source: ListSource, search: Search) {
    this.source = source;
    this.#stores = stores;
    this.#search = search;
    const keptName = computed(() => 'repo' in source && stores.kept.nameOf(source.repo));
    this.#stopChoosing = keptName.subscribe((name) => {
      this.#listing.value?.close?.();
      this.#listing.value = name
        ? new KeptListing(stores, name, this.#search)
        : new CachedListing(stores, source, this.#search);
    });
  }

  search(search: Search): void {
    if (sameSearch(search, this.#search)) return;
    this.#search = search;
    this.#listing.value?.search(search);
  }

  reach(index: number): void {
    this.#listing.value?.reach(index);
  }

  loadMore(): void {
    this.#listing.value?.loadMore();
  }

  refresh(since?: number): void {
    this.#listing.value?.refresh(since);
  }

  close(): void {
    this.#stopChoosing();
    this.#listing.value?.close?.();
  }

  #withPendingChanges(): ListState | null {
    // The old rows stay on screen until those of a new search, or of the other store, are read.
    const read = (this.#lastRead = this.#listing.value?.state.value ?? this.#lastRead);
    const overlay = this.#stores.overlay.value;
    if (!read || overlay === undefined) return null;
    if (!overlay) return read;
    const issues = overlay.list(read.issues, (issue) => this.#belongs(issue, read), read.oldestAt);
    // The overlay puts what it adds first. So does a search for an issue's number.
    const { query, sort } = read.search;
    const ordered = sort && !query ? issues.toSorted(bySortKey(sort)) : issues;
    const total = read.total === null ? null : read.total + issues.length - read.issues.length;
    return { ...read, issues: ordered, total };
  }

  /** Whether an issue belongs in this list after a change that GitHub may not know of yet. */
  #belongs(issue: IssueSummary, { search, issues }: ListState): boolean {
    const { source } = this;
    const { login } = this.#stores.cached;
    if (search.state !== 'all' && issue.state !== search.state) return false;
    const isListed = issues.some(({ id }) => id === issue.id);
    // The words may have matched a comment, which is not at hand, so a listed issue stays.
    if (search.query && !isListed) {
      const found = searchEngine
        .load()
        ?.filterIssues([{ body: '', ...issue }], search.query, login);
      if (!found?.length) return false;
    }
    if ('repo' in source) return isListed || sameName(source.repo, issue.repo);
    if (source.filter === 'assigned') return issue.assignees.some((user) => user.login === login);
    return source.filter === 'created' ? issue.author?.login === login : isListed;
  }
}
