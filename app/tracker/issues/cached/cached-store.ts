import { signal } from '@preact/signals-core';
import { parseComments, parseIssue } from '../../github/shapes.ts';
import type { IssueState } from '../../github/types.ts';
import { OTHER_SORTS, type Sort } from '../../search/order.ts';
import { MY_FILTERS, newestOf, sameIssue } from '../types.ts';
import type { IssueAddress, ListSource, ThreadCopy } from '../types.ts';
import { IssueFeed } from './feed.ts';
import { MySearch } from './my-search.ts';
import { commentsPath, freshPages, issuePath, listPath, savedPages } from './pages.ts';
import type { Reader } from './reader.ts';

export interface PrefetchState {
  state: 'idle' | 'saving' | 'saved' | 'partial';
  /** How many open issues on my lists do not have their comments saved. */
  left: number;
  /** While events are being saved, how many issues are still to be asked about. */
  eventsLeft?: number;
  /** Set if some of my open issues are not in the cache at all. */
  lacksLists?: boolean;
}

/** The lists and issues that are read through the service worker, which saves them. */
export class CachedStore {
  readonly reader: Reader;
  readonly login: string | null;
  /** How far the `Prefetcher`, which loads later, has got. */
  readonly prefetch = signal<PrefetchState>({ state: 'idle', left: 0 });
  readonly #feeds = new Map<string, IssueFeed>();
  readonly #mySearch: MySearch;
  readonly #nextPaint: () => Promise<void>;

  constructor(reader: Reader, nextPaint: () => Promise<void>) {
    this.reader = reader;
    this.login = reader.session.user?.login ?? null;
    this.#mySearch = new MySearch(reader);
    this.#nextPaint = nextPaint;
  }

  feed(source: ListSource, state: IssueState, sort?: Sort): IssueFeed {
    const path = listPath(source, state, sort);
    const search = 'filter' in source ? () => this.#mySearch.find(source.filter, state) : undefined;
    const feed =
      this.#feeds.get(path) ?? new IssueFeed(this.reader, path, this.#nextPaint, { search, sort });
    this.#feeds.set(path, feed);
    return feed;
  }

  /** The lists that can hold a repository's issues: its own, newest first, and mine. */
  feedsCovering(repo: string, state: IssueState): IssueFeed[] {
    return [
      this.feed({ repo }, state),
      ...MY_FILTERS.map((filter) => this.feed({ filter }, state)),
    ];
  }

  /** A list holds whole issues, so one that was never opened can still be read. */
  async savedThread(address: IssueAddress): Promise<ThreadCopy> {
    const { repo } = address;
    const feeds = (['open', 'closed'] as const).flatMap((state) => [
      ...this.feedsCovering(repo, state),
      ...OTHER_SORTS.map((sort) => this.feed({ repo }, state, sort)),
    ]);
    const [issue, comments] = await Promise.all([
      this.reader.saved(issuePath(address), parseIssue),
      savedPages(this.reader, commentsPath(address), parseComments),
      ...feeds.map(({ restored }) => restored),
    ]);
    const listed = feeds.map(({ state: { value: list } }) => {
      const data = list.issues.find((one) => sameIssue(one, address));
      return { issue: data && { data, savedAt: list.oldestAt } };
    });
    return newestOf([{ issue: issue ?? undefined, comments: comments ?? undefined }, ...listed]);
  }

  /** Calls `show` with the issue, and again with its comments. */
  async freshThread(address: IssueAddress, show: (copy: ThreadCopy) => void): Promise<void> {
    const issue = await this.reader.fresh(issuePath(address), parseIssue);
    show({ issue });
    const comments =
      issue.data.commentCount > 0
        ? await freshPages(this.reader, commentsPath(issue.data), parseComments)
        : { data: [], savedAt: issue.savedAt };
    show({ comments });
  }
}
