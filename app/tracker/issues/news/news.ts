import { computed, effect, untracked } from '@preact/signals-core';
import type { IssueComment, IssueSummary } from '../../github/types.ts';
import { isUnsent, type Entry } from '../../outbox/entry.ts';
import { hiddenIdOf } from '../../outbox/hidden-id.ts';
import type { ThreadItem } from '../history/issue-history.ts';
import type { KnownEvent } from '../history/known-events.ts';
import { savedCopies, type Stores } from '../stores.ts';
import { MY_FILTERS, newestOf, type ListSource, type ListState } from '../types.ts';
import { includes, ReadMarks, type Version } from './read-marks.ts';

/** GitHub's times are whole seconds, and it can date an issue a second after the cause. */
const SECOND = 1000;

/** Says whether the user has seen a version of one issue. */
export type HasSeen = (version: Version) => boolean;

/** Knows which issues have changed since the user read them. */
export class News {
  readonly #stores: Stores;
  readonly #marks: ReadMarks;
  /** The ids of the issues on each of my lists. */
  readonly #myLists = computed(() =>
    MY_FILTERS.map((filter) => {
      const feeds = (['open', 'closed'] as const).map((state) =>
        this.#stores.cached.feed({ filter }, state),
      );
      const issues = feeds.flatMap(({ state }) => state.value.issues);
      const isKnown = feeds.every(({ state }) => state.value.restored);
      return { filter, isKnown, ids: new Set(issues.map(({ id }) => id)) };
    }),
  );

  constructor(stores: Stores) {
    const { session, ended } = stores.cached.reader;
    this.#stores = stores;
    this.#marks = new ReadMarks(session, ended);
    const stops = [
      effect(() => this.#watchSavedLists()),
      effect(() => {
        // Until my lists are known, it is not known what is unread on them.
        if (!this.#myLists.value.every(({ isKnown }) => isKnown)) return;
        for (const entry of stores.overlay.value?.entries ?? []) this.#passOwnWrite(entry);
      }),
    ];
    ended.addEventListener('abort', () => stops.forEach((stop) => stop()));
  }

  unreadOf(issues: IssueSummary[]): Set<IssueSummary> {
    return new Set(issues.filter((issue) => this.#isUnread(issue)));
  }

  /** What the user has seen of an issue by now. Later reading does not change the result. */
  seenOf({ id, repo, author, createdAt }: IssueSummary): HasSeen {
    const { issues, firstSeen, allRead, horizon } = this.#marks.current.value;
    const name = repo.toLowerCase();
    const mine = this.#myLists.value.filter(({ ids }) => ids.has(id)).map(({ filter }) => filter);
    // An issue that was never opened, and is on no list that was seen, has no news.
    const watchedSince = Math.min(...[name, ...mine].map((list) => firstSeen[list] ?? Infinity));
    const marks: (Version | undefined)[] = [
      issues[id] ?? [watchedSince, Infinity],
      [Math.max(horizon, allRead[name] ?? 0), Infinity],
      this.#isMine({ author }) ? [Date.parse(createdAt) + SECOND, 0] : undefined,
    ];
    return (version) => marks.some((mark) => includes(mark, version));
  }

  /** Someone else's earliest comment that `hasSeen` does not cover. */
  firstUnread(comments: IssueComment[], hasSeen: HasSeen): IssueComment | undefined {
    return comments.find(
      (comment, index) => !this.#isMine(comment) && !hasSeen(versionAt(comment, index)),
    );
  }

  /** Where a thread's news starts: at someone else's comment, closing, reopening or rename. */
  firstNews(issue: IssueSummary, items: ThreadItem[], hasSeen: HasSeen): ThreadItem | undefined {
    const { login } = this.#stores.cached;
    const comments = items.flatMap((item) => ('kind' in item ? [] : item));
    const comment = this.firstUnread(comments, hasSeen);
    const isNews = ({ kind, actor, createdAt, isUndated }: KnownEvent) => {
      // Reading marks the issue's own date, which a mention elsewhere does not move.
      if (kind === 'cross-referenced' || isUndated || actor === login) return false;
      return !hasSeen([Math.min(Date.parse(createdAt), Date.parse(issue.updatedAt)), 0]);
    };
    return items.find((item) => ('kind' in item ? isNews(item) : item === comment));
  }

  /** Only the version given is marked, so a change that has not arrived yet will still be news. */
  markRead(issues: IssueSummary[]): void {
    const onGitHub = issues.filter(({ number }) => number > 0);
    this.#marks.markIssues(onGitHub.map((issue) => [issue.id, this.#versionOf(issue)]));
  }

  /** Marks the rest of a repository, which is not loaded, as of when it was asked of GitHub. */
  markRestRead(source: ListSource, { issues, oldestAt }: ListState): void {
    if ('repo' in source) this.#marks.markRepository(listName(source, issues), oldestAt - SECOND);
  }

  /** From the first call for a list on, changes to its issues are news. */
  watch(source: ListSource, issues: IssueSummary[]): void {
    const name = listName(source, issues);
    if (this.#marks.current.peek().firstSeen[name]) return;
    // This second may yet bring changes. Those already here are marked one by one, which also
    // covers a device whose clock is behind.
    const since = Date.now() - SECOND;
    const recent = issues.filter(({ updatedAt }) => Date.parse(updatedAt) > since);
    this.markRead(recent.filter((issue) => !this.#isUnread(issue)));
    this.#marks.markFirstSeen(name, since);
  }

  /** Marks an issue as read if its saved comments show that the news is my replies on GitHub itself. */
  async passRepliesMadeElsewhere(issue: IssueSummary): Promise<void> {
    const comments = newestOf(await savedCopies(this.#stores, issue)).comments?.data ?? [];
    const last = comments.at(-1);
    // A reply from the outbox may have been written offline, without sight of what came before it.
    if (!last || !this.#isMine(last) || hiddenIdOf(last.body)) return;
    if (this.firstUnread(comments, this.seenOf(issue))) return;
    const reply: Version = [Date.parse(last.updatedAt) + SECOND, comments.length];
    if (includes(reply, this.#versionOf(issue))) this.markRead([issue]);
  }

  /** My lists and kept repositories are watched even if they are never on screen. */
  #watchSavedLists(): void {
    const { cached, kept } = this.#stores;
    for (const filter of MY_FILTERS) {
      const { issues, savedAt } = cached.feed({ filter }, 'open').state.value;
      if (savedAt !== null) untracked(() => this.watch({ filter }, issues));
    }
    for (const repo of kept.names.value) untracked(() => this.watch({ repo }, []));
  }

  /** Moves the mark past a write that was sent, but only if nothing unread came before it. */
  #passOwnWrite({ change, before, receipt }: Entry): void {
    if (!before || !receipt) return;
    const { issue, comment } = receipt;
    if (!this.seenOf(issue)([Date.parse(before.updatedAt), before.commentCount])) return;
    // A new comment's receipt has the issue as it was before, so the comment gives the time.
    const after: Version =
      change.kind === 'comment' && comment
        ? [Date.parse(comment.createdAt) + SECOND, before.commentCount + 1]
        : [Date.parse(issue.updatedAt), before.commentCount];
    if (!this.seenOf(issue)(after)) this.#marks.markIssues([[issue.id, after]]);
  }

  #isUnread(issue: IssueSummary): boolean {
    return !this.seenOf(issue)(this.#versionOf(issue));
  }

  /** The version that GitHub has. The issue as shown counts my unsent comments too. */
  #versionOf(issue: IssueSummary): Version {
    const entries = this.#stores.overlay.value?.entriesFor(issue) ?? [];
    const unsent = entries.filter((entry) => isUnsent(entry) && entry.change.kind === 'comment');
    return [Date.parse(issue.updatedAt), issue.commentCount - unsent.length];
  }

  #isMine({ author }: Pick<IssueComment, 'author'>): boolean {
    return author?.id === this.#stores.cached.reader.session.userId;
  }
}

function versionAt({ createdAt }: IssueComment, index: number): Version {
  return [Date.parse(createdAt), index + 1];
}

/** An address may have a repository's former name. Its issues have the current one. */
function listName(source: ListSource, issues: IssueSummary[]): string {
  if ('filter' in source) return source.filter;
  return (issues.find(({ number }) => number > 0)?.repo ?? source.repo).toLowerCase();
}
