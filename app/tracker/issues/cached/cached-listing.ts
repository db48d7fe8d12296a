import { batch, computed, signal } from '@preact/signals-core';
import type { Issue } from '../../github/types.ts';
import { bySortKey, inOrder, NEWEST_FIRST, type Sort } from '../../search/order.ts';
import { searchEngine } from '../search-engine.ts';
import type { Stores } from '../stores.ts';
import type { Listing, ListSource, ListState, Search } from '../types.ts';
import type { FeedState, IssueFeed } from './feed.ts';

const LOOK_AHEAD = 10;

/** Where the open issues, or the closed ones, come from. */
interface Feeds {
  /** A repository is read a page at a time, so GitHub has to do the sorting. */
  ordered: IssueFeed;
  /** Newest first. It stands in offline for an order that was never saved. It can be `ordered`. */
  usual: IssueFeed;
}

/** A list that is read from GitHub's pages, and searched in memory. */
export class CachedListing implements Listing {
  readonly state = computed(() => this.#combine());
  readonly #stores: Stores;
  readonly #source: ListSource;
  readonly #search = signal<Search>({ query: '', state: 'open' });
  /** One entry for each state that the search covers. */
  readonly #feeds = signal<Feeds[]>([]);

  constructor(stores: Stores, source: ListSource, search: Search) {
    this.#stores = stores;
    this.#source = source;
    this.search(search);
  }

  search(search: Search): void {
    const states = search.state === 'all' ? (['open', 'closed'] as const) : [search.state];
    // My lists are read whole, so they are sorted here.
    const sort = 'repo' in this.#source ? search.sort : undefined;
    const feeds = states.map((state) => ({
      ordered: this.#stores.cached.feed(this.#source, state, sort),
      usual: this.#stores.cached.feed(this.#source, state),
    }));
    const before = allOf(this.#feeds.peek());
    batch(() => {
      for (const feed of allOf(feeds)) if (!before.has(feed)) void feed.refresh();
      this.#feeds.value = feeds;
      this.#search.value = search;
    });
  }

  reach(index: number): void {
    // A search with few results is always at its end, and would read the whole repository.
    if (this.#search.value.query) return;
    const ahead = this.state.value?.issues[index + LOOK_AHEAD];
    for (const { ordered: feed } of this.#feeds.value) {
      if (!feed.state.value.failure && !feed.hasReached(ahead)) feed.loadMore();
    }
  }

  loadMore(): void {
    for (const { ordered } of this.#feeds.value) ordered.loadMore();
  }

  refresh(since?: number): void {
    for (const feed of allOf(this.#feeds.value)) void feed.refresh(since);
  }

  #combine(): ListState | null {
    const search = this.#search.value;
    const states = this.#feeds.value.map((feeds) => stateOf(feeds, search.sort));
    if (!states.every(({ restored }) => restored)) return null;
    const listed = states.flatMap(({ issues }) => issues);
    const all = states.length > 1 || search.sort ? sorted(listed, search.sort) : listed;
    const { cached, overlay } = this.#stores;
    const commentsOf = ({ repo, number }: Issue) =>
      overlay.value?.unsentComments(repo).filter(({ issueNumber }) => issueNumber === number) ?? [];
    const issues = search.query
      ? searchEngine.load()?.filterIssues(all, search.query, cached.login, commentsOf)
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

function allOf(feeds: Feeds[]): Set<IssueFeed> {
  return new Set(feeds.flatMap(({ ordered, usual }) => [ordered, usual]));
}

/** The pages that were read in this order, with any other saved issues that they cannot rule out. */
function stateOf(feeds: Feeds, sort: Sort | undefined): FeedState {
  const [ordered, usual] = [feeds.ordered.state.value, feeds.usual.state.value];
  if (ordered === usual || !sort) return usual;
  const { loading, failure, restored } = ordered;
  if (ordered.savedAt === null)
    return { ...usual, loading, failure, restored: restored && usual.restored };

  const last = ordered.issues.at(-1);
  const compare = bySortKey(sort);
  const isBeyond = (issue: Issue) => ordered.more && (!last || compare(last, issue) <= 0);
  const isLater = (issue: Issue) => Date.parse(issue.updatedAt) > ordered.oldestAt;
  const others = usual.issues.filter((issue) => isBeyond(issue) || isLater(issue));
  return { ...ordered, issues: [...ordered.issues, ...others] };
}

/** An issue can be in two saved lists, as when it has just been closed. This keeps its later copy. */
function sorted(issues: Issue[], sort = NEWEST_FIRST): Issue[] {
  const latestLast = issues.toSorted((a, b) => a.updatedAt.localeCompare(b.updatedAt));
  const byId = new Map(latestLast.map((issue) => [issue.id, issue]));
  return [...byId.values()].sort(inOrder(sort));
}
