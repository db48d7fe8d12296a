import { ignoreMissing } from '../../github/failure.ts';
import { parseComments } from '../../github/shapes.ts';
import type { Issue } from '../../github/types.ts';
import { MY_FILTERS } from '../types.ts';
import type { CachedStore, PrefetchState } from './cached-store.ts';
import type { IssueFeed } from './feed.ts';
import { commentsPath, freshPages } from './pages.ts';
import { QUOTA_RESERVE } from './reader.ts';
import { eventsPath, freshEvents } from './saved-events.ts';

/** For each issue id, what the issue looked like when a part of it was saved. */
type SavedVersions = Record<number, string>;

/** Something that a list does not include, and that takes a request for each issue. */
interface Part {
  versionsPath: string;
  pathOf: (issue: Issue) => string;
  /** Resolves with false if it should be read again next time, even though the issue is unchanged. */
  save: (issue: Issue) => Promise<boolean>;
  /** The share of the hourly quota at which saving stops. */
  quotaReserve: number;
}

const AT_ONCE = 3;
/** Events matter less than comments, so they take less of the quota and of the cache. */
const EVENTS_QUOTA_RESERVE = 0.5;
const MAX_ISSUES_WITH_EVENTS = 1000;
const CLOSED_FRESH_MS = 6 * 60 * 60_000;
/** A list of comments that is still short after this long is not lagging, and never will be whole. */
const LAG_MS = 10 * 60_000;

/** Saves my lists, their events and the comments of their open issues, so that one visit is enough. */
export class Prefetcher {
  readonly #store: CachedStore;
  readonly #requestedPictures = new Set<string>();
  readonly #comments: Part = {
    versionsPath: '/offline-issues/saved-comments',
    pathOf: commentsPath,
    save: (issue) => this.#saveComments(issue),
    quotaReserve: QUOTA_RESERVE,
  };
  readonly #events: Part = {
    versionsPath: '/offline-issues/saved-events',
    pathOf: eventsPath,
    save: (issue) => this.#saveEvents(issue),
    quotaReserve: EVENTS_QUOTA_RESERVE,
  };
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
    const report = (progress: PrefetchState) => {
      if (isLatest()) prefetch.value = progress;
      return isLatest();
    };

    report({ state: 'saving', left: 0 });
    const openLists = MY_FILTERS.map((filter) => this.#store.feed({ filter }, 'open'));
    const open = await refreshAll(openLists, since);
    const isInCache = await reader.trim();
    this.#savePictures(open.issues);
    const commented = open.issues.filter(({ commentCount }) => commentCount > 0);
    const left = await this.#saveEach(commented, this.#comments, isInCache, (left) =>
      report({ state: 'saving', left }),
    );
    const closed =
      reader.hasQuota() &&
      isLatest() &&
      (await refreshAll(await this.#staleClosedLists(isInCache), since));
    const isWhole =
      open.whole && left === 0 && closed && closed.whole && !reader.storageFailed.value;
    // A thread can be read without its events, so they come last and their absence is no failure.
    if (open.whole && isLatest() && !reader.storageFailed.value) {
      await this.#saveEach(
        this.#wantingEvents(open.issues),
        this.#events,
        isInCache,
        (eventsLeft) => report({ state: 'saving', left, eventsLeft }),
      );
    }
    // A refresh that fails leaves the lists as they were saved before, which may be enough.
    const lacksLists = openLists.some(
      ({ savedPath, state }) => !isInCache(savedPath) || state.value.more,
    );
    report(isWhole ? { state: 'saved', left } : { state: 'partial', left, lacksLists });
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

  /** Open issues and then closed ones, each starting with the most recently updated. */
  #wantingEvents(open: Issue[]): Issue[] {
    const closed = issuesIn(MY_FILTERS.map((filter) => this.#store.feed({ filter }, 'closed')));
    const openIds = new Set(open.map(({ id }) => id));
    return [open, closed.filter(({ id }) => !openIds.has(id))]
      .flatMap((issues) => issues.toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt)))
      .slice(0, MAX_ISSUES_WITH_EVENTS);
  }

  /** Returns how many issues still lack the part. It stops when `carryOn` returns false. */
  async #saveEach(
    issues: Issue[],
    { versionsPath, pathOf, save, quotaReserve }: Part,
    isInCache: (path: string) => boolean,
    carryOn: (left: number) => boolean,
  ): Promise<number> {
    const { reader } = this.#store;
    const saved = await reader.saved(versionsPath, (raw) => raw as SavedVersions);
    const isSaved = (issue: Issue) =>
      saved?.data[issue.id] === versionOf(issue) && isInCache(pathOf(issue));
    const versions: SavedVersions = Object.fromEntries(
      issues.filter(isSaved).map((i) => [i.id, versionOf(i)]),
    );
    const queue = issues.filter((issue) => !isSaved(issue));
    let left = queue.length;

    while (queue.length > 0 && reader.hasQuota(quotaReserve) && carryOn(queue.length)) {
      const batch = queue.splice(0, AT_ONCE);
      const results = await Promise.allSettled(
        batch.map(async (issue) => {
          if (await save(issue)) versions[issue.id] = versionOf(issue);
          left--;
        }),
      );
      // One issue can be deleted or hidden. When a whole batch fails, the rest would too.
      if (results.every(({ status }) => status === 'rejected')) break;
    }
    await reader.save(versionsPath, versions, Date.now());
    return left;
  }

  async #saveComments(issue: Issue): Promise<boolean> {
    const { data } = await freshPages(this.#store.reader, commentsPath(issue), parseComments);
    this.#savePictures(data);
    // A list that may be lagging behind the count is read again next time.
    const isRecent = Date.now() - Date.parse(issue.updatedAt) < LAG_MS;
    return data.length >= issue.commentCount || !isRecent;
  }

  async #saveEvents(issue: Issue): Promise<boolean> {
    // A closed list can be hours old. Its deleted issues must not hold up those after them.
    const events = await freshEvents(this.#store.reader, issue).catch(ignoreMissing);
    return events !== undefined;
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
  return { issues: issuesIn(feeds), whole: feeds.every(({ state }) => !state.value.failure) };
}

/** An issue that is on several of the lists is returned once. */
function issuesIn(feeds: IssueFeed[]): Issue[] {
  const issues = feeds.flatMap(({ state }) => state.value.issues);
  return [...new Map(issues.map((issue) => [issue.id, issue])).values()];
}

function versionOf({ updatedAt, commentCount }: Issue): string {
  return `${updatedAt} ${commentCount}`;
}
