import type { ReadonlySignal } from '@preact/signals-core';
import { sameName } from '../github/names.ts';
import type { Issue, IssueComment, IssueState, IssueSummary } from '../github/types.ts';
import { sortName, type Sort } from '../search/order.ts';

export const MY_FILTERS = ['assigned', 'created', 'mentioned'] as const;

export type ListSource = { filter: (typeof MY_FILTERS)[number] } | { repo: string };
export type IssueAddress = Pick<Issue, 'repo' | 'number'>;
export type StateFilter = IssueState | 'all';

export interface Search {
  query: string;
  state: StateFilter;
  /** Absent for the usual order, newest first. */
  sort?: Sort;
}

export function sameSearch(a: Search, b: Search): boolean {
  return queryOf(a) === queryOf(b) && a.state === b.state;
}

/** A search's query, with its order as a qualifier. */
export function queryOf({ query, sort }: Pick<Search, 'query' | 'sort'>): string {
  return sort ? `sort:${sortName(sort)} ${query}`.trim() : query;
}

export function sameIssue(a: IssueAddress | undefined, b: IssueAddress): boolean {
  return a?.number === b.number && sameName(a.repo, b.repo);
}

export interface ListState {
  /** The search that these issues answer, which lags behind typing. */
  search: Search;
  issues: IssueSummary[];
  /** How many match. It is null if that cannot be known without loading them all. */
  total: number | null;
  /** Set while older issues are still being searched, so that `total` may yet grow. */
  isPartial?: boolean;
  /** When the first page was asked of GitHub. It is null until there is an answer. */
  savedAt: number | null;
  /** When the least recently confirmed of these issues was asked of GitHub. */
  oldestAt: number;
  loading: boolean;
  failure: unknown;
}

/** A list as one of the two stores has it, before pending changes are applied. */
export interface Listing {
  /** Null until there is something to show. */
  readonly state: ReadonlySignal<ListState | null>;
  search(search: Search): void;
  /** Says how far down the user has scrolled. */
  reach(index: number): void;
  loadMore(): void;
  /** Asks GitHub again, unless that has been done since the `performance.now()` given. */
  refresh(since?: number): void;
  close?(): void;
}

/** Data, and when it was asked of GitHub. */
export interface Dated<T> {
  data: T;
  savedAt: number;
}

/** An issue and its comments as one store has them. A store may have either without the other. */
export interface ThreadCopy {
  issue?: Dated<Issue>;
  /** `next` is null if they are known to be every page of GitHub's list. */
  comments?: Dated<IssueComment[]> & { next?: string | null };
}

/** Takes the most recently updated issue and the most recently read comments. */
export function newestOf(copies: ThreadCopy[]): ThreadCopy {
  const [issue] = copies
    .flatMap((copy) => copy.issue ?? [])
    .sort((a, b) => b.data.updatedAt.localeCompare(a.data.updatedAt) || b.savedAt - a.savedAt);
  const none = issue?.data.commentCount === 0 ? [{ data: [], savedAt: issue.savedAt }] : [];
  const [comments] = [...copies.flatMap((copy) => copy.comments ?? []), ...none].sort(
    (a, b) => b.savedAt - a.savedAt,
  );
  return { issue, comments };
}
