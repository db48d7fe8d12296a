import { parseComments } from '../../github/shapes.ts';
import type { Issue, IssueState } from '../../github/types.ts';
import { MY_FILTERS } from '../types.ts';
import type { CachedStore, PrefetchState } from './cached-store.ts';
import { commentsPath, freshPages } from './pages.ts';
import type { Reader } from './reader.ts';

/** For each issue id, what the issue looked like when its comments were saved. */
type SavedVersions = Record<number, string>;

const VERSIONS_PATH = '/offline-issues/saved-comments';
const AT_ONCE = 3;
/** The share of the hourly quota that is left for what the user asks for. */
const QUOTA_RESERVE = 0.25;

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
    const open = await this.#refreshLists('open', since);
    this.#savePictures(open.issues);
    const left = await this.#saveComments(open.issues, (count) => {
      report('saving', count);
      return isLatest();
    });
    const closed = hasQuota(reader) && isLatest() && (await this.#refreshLists('closed', since));
    const isWhole =
      open.whole && left === 0 && closed && closed.whole && !reader.storageFailed.value;
    report(isWhole ? 'saved' : 'partial', left);
  }

  async #refreshLists(state: IssueState, since: number) {
    const feeds = MY_FILTERS.map((filter) => this.#store.feed({ filter }, state));
    await Promise.all(feeds.map((feed) => feed.refresh(since)));
    const lists = feeds.map((feed) => feed.state.value);
    const issues = new Map(lists.flatMap((list) => list.issues).map((issue) => [issue.id, issue]));
    return { issues: [...issues.values()], whole: lists.every(({ failure }) => !failure) };
  }

  /** Returns how many issues still lack their comments. It stops when `carryOn` returns false. */
  async #saveComments(issues: Issue[], carryOn: (left: number) => boolean): Promise<number> {
    const { reader } = this.#store;
    const isInCache = await reader.trim();
    const saved = await reader.saved(VERSIONS_PATH, (raw) => raw as SavedVersions);
    const isSaved = (issue: Issue) =>
      saved?.data[issue.id] === versionOf(issue) && isInCache(commentsPath(issue));
    const versions: SavedVersions = Object.fromEntries(
      issues.filter(isSaved).map((i) => [i.id, versionOf(i)]),
    );
    const queue = issues.filter((issue) => issue.commentCount > 0 && !isSaved(issue));

    while (queue.length > 0 && hasQuota(reader) && carryOn(queue.length)) {
      const batch = queue.splice(0, AT_ONCE);
      const results = await Promise.allSettled(
        batch.map(async (issue) => {
          const { data } = await freshPages(reader, commentsPath(issue), parseComments);
          this.#savePictures(data);
          // Lists can lag behind the count, and then this issue needs another look next time.
          if (data.length >= issue.commentCount) versions[issue.id] = versionOf(issue);
        }),
      );
      // One issue can be deleted or hidden. When a whole batch fails, the rest would too.
      if (results.every(({ status }) => status === 'rejected')) break;
    }
    await reader.save(VERSIONS_PATH, versions, Date.now());
    return issues.filter((issue) => issue.commentCount > 0 && !(issue.id in versions)).length;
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

function versionOf({ updatedAt, commentCount }: Issue): string {
  return `${updatedAt} ${commentCount}`;
}

function hasQuota({ quota }: Reader): boolean {
  return quota.remaining > quota.limit * QUOTA_RESERVE;
}
