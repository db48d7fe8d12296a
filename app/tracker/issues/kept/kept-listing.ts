import { effect, signal, untracked } from '@preact/signals-core';
import type { Stores } from '../stores.ts';
import { queryOf, type Listing, type ListState, type Search } from '../types.ts';
import type { KeptRepositories } from './kept.ts';
import type { SearchResults } from './types.ts';

const FIRST_ROWS = 40;
const MORE_ROWS = 200;
const LOOK_AHEAD = 20;
/** A long search answers at once, and then shows its progress and takes a keystroke this often. */
const LOAD_FOR_MS = 50;

interface Found extends SearchResults {
  search: Search;
  /** Changes with the kept copy, and with the pending comments that were searched too. */
  version: string;
}

/** A list that is read from a kept repository, a few screens at a time. */
export class KeptListing implements Listing {
  readonly state = signal<ListState | null>(null);
  readonly #kept: KeptRepositories;
  readonly #repo: string;
  readonly #overlay: Stores['overlay'];
  readonly #stopWatching: () => void;
  #search: Search;
  #wanted = FIRST_ROWS;
  #found: Found | undefined;
  #failure: unknown = null;
  #isReading = false;
  #isClosed = false;

  constructor({ kept, overlay }: Stores, repo: string, search: Search) {
    this.#kept = kept.repositories;
    this.#search = search;
    this.#repo = repo;
    this.#overlay = overlay;
    this.#stopWatching = effect(() => {
      void [this.#kept.list.value, overlay.value];
      untracked(() => void this.#read());
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#stopWatching();
  }

  search(search: Search): void {
    this.#search = search;
    this.#wanted = FIRST_ROWS;
    void this.#read();
  }

  reach(index: number): void {
    const { issues = [], total = 0 } = this.#found ?? {};
    const isNearEnd = index + LOOK_AHEAD >= issues.length && issues.length < total;
    if (isNearEnd && !this.#isReading && !this.#failure) this.loadMore();
  }

  loadMore(): void {
    this.#wanted += MORE_ROWS;
    void this.#read();
  }

  /** Every kept repository is synced on opening and reconnecting, so only the button needs this. */
  refresh(since?: number): void {
    if (since === undefined) void this.#kept.refresh(this.#repo);
  }

  /** One read at a time, so that fast typing skips the searches in between. */
  async #read(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    this.#failure = null;
    try {
      await this.#kept.ready;
      while (!this.#isClosed) {
        const shown = this.#found;
        if (!(await this.#readNext())) break;
        if (this.#found !== shown) this.#publish();
      }
    } catch (error) {
      this.#failure = error;
    }
    this.#isReading = false;
    this.#publish();
  }

  /** Returns false when what has been found is what is wanted. */
  async #readNext(): Promise<boolean> {
    const search = this.#search;
    const pending = search.query ? (this.#overlay.value?.unsentComments(this.#repo) ?? []) : [];
    const version = JSON.stringify([this.#kept.find(this.#repo)?.revision, pending]);
    const found = this.#found;
    const usable =
      found?.search === search && found.version === version && !found.isPartial ? found : undefined;
    const have = usable?.issues ?? [];
    if (usable && have.length >= Math.min(this.#wanted, usable.total)) return false;

    const query = `${search.state === 'all' ? '' : `is:${search.state} `}${queryOf(search)}`;
    const rows = { offset: have.length, limit: this.#wanted - have.length };
    const options = { ...rows, pending, loadForMs: found?.search === search ? LOAD_FOR_MS : 0 };
    const { issues, total, isPartial } = await this.#kept.search(this.#repo, query, options);
    // A search that is unfinished has nothing to show until it has found more than is on screen.
    if (isPartial && found?.search === search && issues.length <= found.issues.length) return true;
    // If no rows came, the count was out of date, and asking again would never end.
    const length = issues.length > 0 ? total : have.length;
    this.#found = { search, version, issues: [...have, ...issues], total: length, isPartial };
    return true;
  }

  #publish(): void {
    const kept = this.#kept.find(this.#repo);
    const found = this.#failure ? undefined : this.#found;
    this.state.value = {
      search: found?.search ?? this.#search,
      issues: found?.issues ?? [],
      total: found?.total ?? 0,
      isPartial: found?.isPartial,
      savedAt: found && kept ? (kept.syncedAt ?? kept.keptAt) : null,
      oldestAt: kept?.syncedAt ?? 0,
      loading: kept?.state === 'syncing',
      failure: this.#failure,
    };
  }
}
