import { parseComments } from '../../github/shapes.ts';
import type { Issue } from '../../github/types.ts';
import { MY_FILTERS } from '../types.ts';
import type { CachedStore, PrefetchState } from './cached-store.ts';
import type { IssueFeed } from './feed.ts';
import { commentsPath, freshPages } from './pages.ts';
import type { Reader } from './reader.ts';

/** For each issue id, what the issue looked like when its comments were saved. */
type SavedVersions = Record<number, string>;

const VERSIONS_PATH = '/offline-issues/saved-comments';
const AT_ONCE = 3;
/** The share of the hourly quota that is left for what the user asks for. */
const QUOTA_RESERVE = 0.25;
const CLOSED_FRESH_MS = 6 * 60 * 60_000;
/** A list of comments that is still short after this long is not lagging, and never will be whole. */
const LAG_MS = 10 * 60_000;

/** Saves my lists, and the comments of their open issues, so that one visit is enough. */
export class Prefetcher {
  readonly #store: CachedStore;
  readonly #requestedPictures = new Set<string>();
  #latestRun = 0;

  constructor(store: CachedStore) {
    this.#store = store;
  }

  /** A run that is still going gives way to this one. */
  async run(since: number): Promise<void> {
    const { reader, prefetch } = this.#store;
    if (!reader.session.user || !reader.canSave) return;
    const id = ++this.#latestRun;
    const isLatest = () => this.#latestRun === id;
    const report = (state: PrefetchState['state'], left = 0) => {
      if (isLatest()) prefetch.value = { state, left };
    };

    report('saving');
    const open = await refreshAll(
      MY_FILTERS.map((filter) => this.#store.feed({ filter }, 'open')),
      since,
    );
    const isInCache = await reader.trim();
    this.#savePictures(open.issues);
    const left = await this.#saveComments(open.issues, isInCache, (count) => {
      report('saving', count);
      return isLatest();
    });
    const closed =
      hasQuota(reader) &&
      isLatest() &&
      (await refreshAll(await this.#staleClosedLists(isInCache), since));
    const isWhole =
      open.whole && left === 0 && closed && closed.whole && !reader.storageFailed.value;
    report(isWhole ? 'saved' : 'partial', left);
  }

  /**
   * Closed lists are long, and any push changes their ETags. So one is read again only when an issue
   * has left the open list, and otherwise a few times a day.
   */
  async #staleClosedLists(isInCache: (path: string) => boolean): Promise<IssueFeed[]> {
    const stale: IssueFeed[] = [];
    for (const filter of MY_FILTERS) {
      const closed = this.#store.feed({ filter }, 'closed');
      await closed.restored;
      const { oldestAt, more, failure } = closed.state.value;
      const { shrankAt = 0 } = this.#store.feed({ filter }, 'open').state.value;
      const isOld = oldestAt < Math.max(shrankAt, Date.now() - CLOSED_FRESH_MS);
      if (isOld || more || failure || !isInCache(closed.savedPath)) stale.push(closed);
    }
    return stale;
  }

  /** Returns how many issues still lack their comments. It stops when `carryOn` returns false. */
  async #saveComments(
    issues: Issue[],
    isInCache: (path: string) => boolean,
    carryOn: (left: number) => boolean,
  ): Promise<number> {
    const { reader } = this.#store;
    const saved = await reader.saved(VERSIONS_PATH, (raw) => raw as SavedVersions);
    const isSaved = (issue: Issue) =>
      saved?.data[issue.id] === versionOf(issue) && isInCache(commentsPath(issue));
    const versions: SavedVersions = Object.fromEntries(
      issues.filter(isSaved).map((i) => [i.id, versionOf(i)]),
    );
    const queue = issues.filter((issue) => issue.commentCount > 0 && !isSaved(issue));
    let left = queue.length;

    while (queue.length > 0 && hasQuota(reader) && carryOn(queue.length)) {
      const batch = queue.splice(0, AT_ONCE);
      const results = await Promise.allSettled(
        batch.map(async (issue) => {
          const { data } = await freshPages(reader, commentsPath(issue), parseComments);
          this.#savePictures(data);
          left--;
          // A list that may be lagging behind the count is read again next time.
          const isRecent = Date.now() - Date.parse(issue.updatedAt) < LAG_MS;
          if (data.length >= issue.commentCount || !isRecent) versions[issue.id] = versionOf(issue);
        }),
      );
      // One issue can be deleted or hidden. When a whole batch fails, the rest would too.
      if (results.every(({ status }) => status === 'rejected')) break;
    }
    await reader.save(VERSIONS_PATH, versions, Date.now());
    return left;
  }

  /** The worker saves any picture that the page asks for. */
  #savePictures(items: Pick<Issue, 'author'>[]): void {
    for (const { author } of items) {
      if (!author?.avatarUrl || this.#requestedPictures.has(author.avatarUrl)) continue;
      this.#requestedPictures.add(author.avatarUrl);
      Object.assign(new Image(), { fetchPriority: 'low', src: author.avatarUrl });
    }
  }
}

async function refreshAll(feeds: IssueFeed[], since: number) {
  await Promise.all(feeds.map((feed) => feed.refresh(since)));
  const lists = feeds.map((feed) => feed.state.value);
  const issues = new Map(lists.flatMap((list) => list.issues).map((issue) => [issue.id, issue]));
  return { issues: [...issues.values()], whole: lists.every(({ failure }) => !failure) };
}

function versionOf({ updatedAt, commentCount }: Issue): string {
  return `${updatedAt} ${commentCount}`;
}

function hasQuota({ quota }: Reader): boolean {
  return quota.remaining > quota.limit * QUOTA_RESERVE;
}
