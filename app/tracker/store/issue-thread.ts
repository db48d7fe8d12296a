import { parseComments, parseIssue } from '../github/shapes.ts';
import type { Issue, IssueComment } from '../github/types.ts';
import { feedFor, MY_FILTERS, type ListSource } from './issue-feed.ts';
import { keptNames, keptRepositories } from './kept-repos.ts';
import { sameRepo } from '../issues/kept/repo-name.ts';
import { commentsPath, freshPages, issuePath, savedPages } from './pages.ts';
import type { Reader } from './reader.ts';
import { Signal } from './signal.ts';

export interface IssueAddress {
  repo: string;
  number: number;
}

interface Dated<T> {
  data: T;
  savedAt: number;
}

export interface ThreadState {
  issue: Dated<Issue> | null;
  comments: Dated<IssueComment[]> | null;
  restored: boolean;
  loading: boolean;
  failure: unknown;
}

/** One issue with its comments: the newest copy saved anywhere, and then GitHub's. */
export class IssueThread {
  readonly state = new Signal<ThreadState>({
    issue: null,
    comments: null,
    restored: false,
    loading: false,
    failure: null,
  });
  readonly #reader: Reader;
  readonly #address: IssueAddress;
  readonly #restored: Promise<void>;
  #latestRefresh = 0;

  constructor(reader: Reader, address: IssueAddress) {
    this.#reader = reader;
    this.#address = address;
    this.#restored = this.#restore();
  }

  async refresh(): Promise<void> {
    const refresh = ++this.#latestRefresh;
    const show = (change: Partial<ThreadState>) => {
      if (refresh === this.#latestRefresh) this.#update(change);
    };
    show({ loading: true });
    await this.#restored;
    try {
      if (!(await this.#recheckKept(show))) await this.#askGitHub(show);
      show({ loading: false, failure: null });
    } catch (failure) {
      show({ loading: false, failure });
    }
  }

  async #askGitHub(show: (change: Partial<ThreadState>) => void): Promise<void> {
    const issue = await this.#reader.fresh(issuePath(this.#address), parseIssue);
    show({ issue });
    const comments =
      issue.data.commentCount > 0
        ? await freshPages(this.#reader, commentsPath(issue.data), parseComments)
        : { data: [], savedAt: issue.savedAt };
    show({ comments });
  }

  /** Returns false unless that worked. Asking GitHub directly then finds and explains the cause. */
  async #recheckKept(show: (change: Partial<ThreadState>) => void): Promise<boolean> {
    if (!(await this.#keptCopy())) return false;
    const askedAt = Date.now();
    const { repo, number } = this.#address;
    const copy = await keptRepositories(this.#reader)
      .recheck(repo, number)
      .then(
        () => this.#keptCopy(askedAt),
        () => undefined,
      );
    if (copy) show(copy);
    return Boolean(copy);
  }

  async #restore(): Promise<void> {
    const [kept, single, comments, listed] = await Promise.all([
      this.#keptCopy(),
      this.#reader.saved(issuePath(this.#address), parseIssue),
      savedPages(this.#reader, commentsPath(this.#address), parseComments),
      this.#listedCopies(),
    ]);
    const issue = [kept?.issue, single, ...listed]
      .filter((copy) => !!copy)
      .sort((a, b) => b.data.updatedAt.localeCompare(a.data.updatedAt) || b.savedAt - a.savedAt)[0];
    const none = issue?.data.commentCount === 0 ? { data: [], savedAt: issue.savedAt } : null;
    const newest = [kept?.comments, comments, none]
      .filter((copy) => !!copy)
      .sort((a, b) => b.savedAt - a.savedAt)[0];
    this.#update({ issue: issue ?? null, comments: newest ?? null, restored: true });
  }

  async #keptCopy(askedAt?: number) {
    const { repo, number } = this.#address;
    if (keptNames(this.#reader).value.length === 0) return undefined;
    const kept = keptRepositories(this.#reader);
    const thread = await kept.issue(repo, number).catch(() => undefined);
    const { syncedAt, keptAt = 0 } = kept.find(repo) ?? {};
    const savedAt = askedAt ?? syncedAt ?? keptAt;
    return (
      thread && {
        issue: { data: thread.issue, savedAt },
        comments: { data: thread.comments, savedAt },
      }
    );
  }

  /** A list holds whole issues, so one that was never opened can still be read. */
  async #listedCopies(): Promise<Dated<Issue>[]> {
    const { repo, number } = this.#address;
    const sources: ListSource[] = [{ repo }, ...MY_FILTERS.map((filter) => ({ filter }))];
    const feeds = sources.flatMap((source) =>
      (['open', 'closed'] as const).map((state) => feedFor(this.#reader, source, state)),
    );
    await Promise.all(feeds.map(({ restored }) => restored));
    return feeds.flatMap(({ state: { value: list } }) =>
      list.issues
        .filter((issue) => issue.number === number && sameRepo(issue.repo, repo))
        .map((data) => ({ data, savedAt: list.oldestAt })),
    );
  }

  #update(change: Partial<ThreadState>): void {
    this.state.value = { ...this.state.value, ...change };
  }
}
