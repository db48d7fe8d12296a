import { batch, computed, signal } from '@preact/signals-core';
import type { Issue } from '../../github/types.ts';
import { searchEngine } from '../search-engine.ts';
import type { Listing, ListSource, ListState, PendingComments, Search } from '../types.ts';
import type { CachedStore } from './cached-store.ts';
import type { IssueFeed } from './feed.ts';

const LOOK_AHEAD = 10;

/** A list that is read from GitHub's pages, and searched in memory. */
export class CachedListing implements Listing {
  readonly state = computed(() => this.#combine());
  readonly #store: CachedStore;
  readonly #source: ListSource;
  readonly #pending: PendingComments;
  readonly #search = signal<Search>({ query: '', state: 'open' });
  /** There is one feed for each state that the search covers. */
  readonly #feeds = signal<IssueFeed[]>([]);

  constructor(store: CachedStore, source: ListSource, search: Search, pending: PendingComments) {
    this.#store = store;
    this.#pending = pending;
    this.#source = source;
    this.search(search);
  }

  search(search: Search): void {
    const states = search.state === 'all' ? (['open', 'closed'] as const) : [search.state];
    const feeds = states.map((state) => this.#store.feed(this.#source, state));
    batch(() => {
      for (const feed of feeds) if (!this.#feeds.peek().includes(feed)) void feed.refresh();
      this.#feeds.value = feeds;
      this.#search.value = search;
    });
  }

  reach(index: number): void {
    // A search with few results is always at its end, and would read the whole repository.
    if (this.#search.value.query) return;
    const ahead = this.state.value?.issues[index + LOOK_AHEAD];
    for (const feed of this.#feeds.value) {
      if (!feed.state.value.failure && !feed.hasReached(ahead)) feed.loadMore();
    }
  }

  loadMore(): void {
    for (const feed of this.#feeds.value) feed.loadMore();
  }

  refresh(since?: number): void {
    for (const feed of this.#feeds.value) void feed.refresh(since);
  }

  #combine(): ListState | null {
    const search = this.#search.value;
    const states = this.#feeds.value.map(({ state }) => state.value);
    if (!states.every(({ restored }) => restored)) return null;
    const listed = states.flatMap(({ issues }) => issues);
    const all = states.length > 1 ? newestFirst(listed) : listed;
    const commentsOf = ({ repo, number }: Issue) =>
      this.#pending(repo).filter(({ issueNumber }) => issueNumber === number);
    const issues = search.query
      ? searchEngine.load()?.filterIssues(all, search.query, this.#store.login, commentsOf)
      : all;
    if (!issues) return null;

    const answered = states.filter(({ savedAt }) => savedAt !== null);
    const earliest = (time: 'savedAt' | 'oldestAt') =>
      answered.length > 0 ? Math.min(...answered.map((state) => state[time] ?? 0)) : null;
    return {
      search,
      issues,
      total: states.some(({ more }) => more) ? null : issues.length,
      savedAt: earliest('savedAt'),
      oldestAt: earliest('oldestAt') ?? 0,
      loading: states.some(({ loading }) => loading),
      failure: states.find(({ failure }) => failure)?.failure,
    };
  }
}

/** An issue that has just been closed can be in both saved lists, so this keeps its later copy. */
function newestFirst(issues: Issue[]): Issue[] {
  const latestLast = issues.toSorted((a, b) => a.updatedAt.localeCompare(b.updatedAt));
  const byId = new Map(latestLast.map((issue) => [issue.id, issue]));
  return [...byId.values()].sort((a, b) => b.createdAt.localeCompare(a.createdAt));
}
