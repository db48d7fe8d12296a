import { signal } from '@preact/signals-core';
import { parseIssues } from '../../github/shapes.ts';
import type { Issue, IssueSummary } from '../../github/types.ts';
import { bySortKey, NEWEST_FIRST, type Sort } from '../../search/order.ts';
import type { Reader } from './reader.ts';

/** Saved as one entry, so that a refresh which fails on page 3 cannot leave a gap in the list. */
interface SavedList {
  issues: Issue[];
  /** GitHub has pages that were never read. */
  more: boolean;
  /** When the least recently confirmed of these issues was asked of GitHub. */
  oldestAt: number;
  /** The ids of the issues that only a search found. */
  searchedIds?: number[];
  /** When an issue was last seen to have left the list. */
  shrankAt?: number;
}

interface FeedOptions {
  /** Finds the issues that GitHub leaves out of one of my lists. */
  search?: () => Promise<Issue[] | undefined>;
  /** The order that the path asks GitHub for, unless it is newest first. */
  sort?: Sort;
}

export interface FeedState extends SavedList {
  /** Null until there is an answer, saved or fresh. */
  savedAt: number | null;
  restored: boolean;
  loading: boolean;
  failure: unknown;
}

/** One pass through GitHub's pages. Its results are ignored once a newer pass has begun. */
interface Pass {
  began: number;
  savedAt: number | null;
  issues: Issue[];
  next: string | null;
  searched?: Issue[] | undefined;
  done?: Promise<void>;
}

/** A page can be nearly all pull requests, so a step reads on until it has this many issues. */
const SCREENFUL = 30;

/** One list on GitHub, in one order: as saved, then as it is now. */
export class IssueFeed {
  readonly state = signal<FeedState>({
    issues: [],
    more: false,
    oldestAt: 0,
    savedAt: null,
    restored: false,
    loading: false,
    failure: null,
  });
  readonly restored: Promise<void>;
  /** Where in the cache the list is saved. */
  readonly savedPath: string;
  readonly #reader: Reader;
  readonly #path: string;
  /** Only my lists have one. They are read whole, where a repository's is read on demand. */
  readonly #search: FeedOptions['search'];
  readonly #compare: ReturnType<typeof bySortKey>;
  readonly #nextPaint: () => Promise<void>;
  #pass: Pass | undefined;

  constructor(reader: Reader, path: string, nextPaint: () => Promise<void>, options: FeedOptions) {
    this.#reader = reader;
    this.#path = path;
    this.savedPath = `/offline-issues/seen${path}`;
    this.#search = options.search;
    this.#compare = bySortKey(options.sort ?? NEWEST_FIRST);
    this.#nextPaint = nextPaint;
    this.restored = this.#restore();
  }

  /** Starts again from the first page, unless that has been done since `since`. */
  async refresh(since = performance.now()): Promise<void> {
    if (!this.#pass || this.#pass.began < since) {
      this.#pass = { began: performance.now(), savedAt: null, issues: [], next: this.#path };
      this.#pass.done = this.#advance(this.#pass);
    }
    // A pass that is overtaken ends early, and then the list is fresh when the newer one is.
    let awaited: Pass;
    do await (awaited = this.#pass).done;
    while (awaited !== this.#pass);
  }

  loadMore(): void {
    const pass = this.#pass;
    if (pass?.next && !this.state.value.loading) pass.done = this.#advance(pass);
  }

  /** Whether this pass has read as far as `issue`, or to the end if there is none. */
  hasReached(issue: IssueSummary | undefined): boolean {
    const last = this.#pass?.issues.at(-1);
    return !this.#pass?.next || Boolean(issue && last && this.#compare(issue, last) <= 0);
  }

  async #restore(): Promise<void> {
    const saved = await this.#reader.saved(this.savedPath, (raw) => raw as SavedList);
    this.#update({ ...saved?.data, savedAt: saved?.savedAt ?? null, restored: true });
  }

  async #advance(pass: Pass): Promise<void> {
    this.#update({ loading: true });
    await this.restored;
    // Loading Octokit and reading GitHub's answer would delay the saved list's paint.
    await this.#nextPaint();
    const wanted = this.#search ? Infinity : pass.issues.length + SCREENFUL;
    let failure: unknown = null;
    try {
      while (pass === this.#pass && pass.next && pass.issues.length < wanted) {
        const page = await this.#reader.fresh(pass.next, parseIssues);
        pass.issues = distinct([...pass.issues, ...page.data]);
        pass.next = page.next;
        if (pass === this.#pass) await this.#accept(pass, (pass.savedAt ??= page.savedAt));
      }
      if (pass === this.#pass) pass.searched = await this.#search?.();
      if (pass === this.#pass && pass.searched && pass.savedAt)
        await this.#accept(pass, pass.savedAt);
    } catch (error) {
      failure = error;
    }
    if (pass === this.#pass) this.#update({ loading: false, failure });
  }

  /** What the pass has read, followed by the saved issues that it has yet to reach. */
  async #accept(pass: Pass, savedAt: number): Promise<void> {
    const { issues: fresh, next } = pass;
    const before = this.state.value;
    const reached = fresh.at(-1);
    const unread = before.issues.filter((issue) => !reached || this.#compare(reached, issue) <= 0);
    const listed = next ? distinct([...fresh, ...unread]) : fresh;
    const hasOlder = listed.length > fresh.length;
    // Until this pass has searched, the results of the last search stand.
    const searched =
      pass.searched ?? before.issues.filter(({ id }) => before.searchedIds?.includes(id));
    const issues =
      searched.length > 0 ? distinct([...listed, ...searched]).sort(this.#compare) : listed;
    const list: SavedList = {
      issues,
      more: hasOlder ? before.more : next !== null,
      oldestAt: hasOlder ? before.oldestAt : savedAt,
      searchedIds: without(searched, fresh).map(({ id }) => id),
      shrankAt: without(before.issues, issues).length > 0 ? savedAt : before.shrankAt,
    };
    // Saved before it is shown, so that what has been seen is there after a reload.
    await this.#reader.save(this.savedPath, list, savedAt);
    if (pass === this.#pass) this.#update({ ...list, savedAt, failure: null });
  }

  #update(change: Partial<FeedState>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }
}

function without(issues: Issue[], others: Issue[]): Issue[] {
  const ids = new Set(others.map(({ id }) => id));
  return issues.filter(({ id }) => !ids.has(id));
}

/** A new issue pushes the last of one page on to the next. The first copy is the fresher. */
function distinct(issues: Issue[]): Issue[] {
  const ids = new Set<number>();
  return issues.filter(({ id }) => !ids.has(id) && ids.add(id));
}
