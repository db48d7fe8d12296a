import type { Issue, IssueComment, IssueSummary } from '../github/types.ts';
import { isOpen, isParked, isUnsent, sameName, without, type Entry } from './entry.ts';
import { hiddenIdOf, withHiddenId } from './hidden-id.ts';

/** An answer that came within this long after a write is not trusted to include it. */
const LAG_MS = 5 * 60_000;

/**
 * Lays the user's own changes over what GitHub last said: unsent ones, and sent ones that the
 * answer is too old to know of. `savedAt` is always when that answer was asked for.
 */
export class Overlay {
  readonly #entries: Entry[];
  readonly #byIssue = new Map<number, Entry[]>();

  constructor(entries: Entry[]) {
    this.#entries = entries;
    for (const entry of entries) {
      this.#byIssue.set(entry.issue.id, [...this.entriesFor(entry.issue), entry]);
    }
  }

  entriesFor({ id }: { id: number }): Entry[] {
    return this.#byIssue.get(id) ?? [];
  }

  /** The entry behind an unsent comment. */
  entryFor(comment: IssueComment): Entry | undefined {
    return this.#entries.find(({ id }) => id === -comment.id);
  }

  issue<T extends IssueSummary>(issue: T, savedAt: number): T {
    return this.entriesFor(issue).reduce(
      (shown, entry) => ({ ...shown, ...fieldsSetBy(entry, shown, savedAt) }),
      issue,
    );
  }

  /** `belongs` is the list's own test, which decides where changed issues now go. */
  list<T extends IssueSummary>(
    issues: T[],
    belongs: (issue: T | Issue) => boolean,
    savedAt: number,
  ): (T | Issue)[] {
    if (this.#entries.length === 0) return issues;
    const recent = this.#entries.filter(
      (entry) => !isParked(entry) && mayBeMissing(entry, savedAt),
    );
    const creations = recent.filter(({ change }) => change.kind === 'create');
    const arriving = new Set(
      this.#entries
        .filter((entry) => mayBeMissing(entry, savedAt))
        .filter(({ change, issue }) => change.kind === 'create' || !belongs(issue))
        .map(({ issue }) => issue.id),
    );

    const listed: T[] = [];
    for (const issue of issues) {
      arriving.delete(issue.id);
      if (issue.state === 'open' && creations.some((entry) => isDuplicate(issue, entry))) continue;
      const shown = this.issue(issue, savedAt);
      if (shown === issue || belongs(shown) || !belongs(issue)) listed.push(shown);
    }
    const added = [...arriving].reverse().flatMap((id) => this.#latest(id) ?? []);
    return [...added.filter((issue) => belongs(issue)), ...listed];
  }

  comments(issue: IssueSummary, comments: IssueComment[], savedAt: number): IssueComment[] {
    const mine = this.entriesFor(issue).filter(({ change }) => change.kind === 'comment');
    const recent = mine.filter((entry) => mayBeMissing(entry, savedAt));
    const deleted = mine.flatMap(({ receipt }) => receipt?.twins ?? []);
    const listed = comments.filter(
      (comment) =>
        !deleted.includes(comment.id) && !recent.some((entry) => isDuplicate(comment, entry)),
    );
    const missing = recent
      .flatMap((entry) => entry.receipt?.comment ?? unsentComment(entry))
      .filter(({ id }) => !listed.some((comment) => comment.id === id));
    return [...listed, ...missing];
  }

  /** The comments in a repository that have not reached GitHub yet. */
  unsentComments(repo: string): IssueComment[] {
    return this.#entries
      .filter((entry) => isUnsent(entry) && sameName(entry.issue.repo, repo))
      .flatMap(unsentComment);
  }

  /** What the outbox knows of an issue. A placeholder's number still finds it once it has a real one. */
  find(repo: string, number: number): Issue | undefined {
    const entry = this.#entries.find(
      ({ id, issue, change }) =>
        (change.kind === 'create' && id === -number) ||
        (issue.number === number && sameName(issue.repo, repo)),
    );
    return entry && this.#latest(entry.issue.id);
  }

  #latest(id: number): Issue | undefined {
    const entries = this.entriesFor({ id });
    const seen = entries.find(isUnsent)?.issue;
    const confirmed = entries.findLast(({ receipt }) => receipt)?.receipt?.issue;
    const issue = seen && (!confirmed || seen.updatedAt > confirmed.updatedAt) ? seen : confirmed;
    // A transferred issue is confirmed under another id than the one it was written on.
    return issue && this.issue({ ...issue, id }, 0);
  }
}

function mayBeMissing({ receipt }: Entry, savedAt: number): boolean {
  return !receipt || savedAt < receipt.at + LAG_MS;
}

/** A copy of the entry on GitHub, other than the confirmed one. */
function isDuplicate(item: IssueSummary | IssueComment, entry: Entry): boolean {
  const { receipt, author, hiddenIds } = entry;
  if (item.author?.id !== author.id) return false;
  if (item.id === (receipt?.comment ?? receipt?.issue)?.id) return false;
  if (receipt?.twins.includes(item.id)) return true;
  return 'body' in item && hiddenIds.includes(hiddenIdOf(item.body) ?? '');
}

function fieldsSetBy(entry: Entry, issue: IssueSummary, savedAt: number): Partial<Issue> {
  const { change, receipt } = entry;
  if (change.kind === 'create') return {};
  if (!receipt) return isParked(entry) && change.kind !== 'comment' ? {} : wanted(entry, issue);

  // GitHub's times are in whole seconds, so a copy with an equal time may predate the write.
  const { updatedAt } = receipt.comment ?? receipt.issue;
  const tied = issue.updatedAt === updatedAt && mayBeMissing(entry, savedAt);
  if (issue.updatedAt >= updatedAt && !tied) return {};
  const { state, stateReason, closedAt, commentCount } = receipt.issue;
  if (change.kind === 'state') return { state, stateReason, closedAt };
  if (change.kind === 'comment')
    return { commentCount: Math.max(issue.commentCount, commentCount) };
  return { [change.kind]: receipt.issue[change.kind] };
}

function wanted(entry: Entry, issue: IssueSummary): Partial<Issue> {
  const { change } = entry;
  switch (change.kind) {
    case 'create':
      return {};
    case 'comment':
      return { commentCount: issue.commentCount + 1 };
    case 'title':
      return { title: change.value };
    case 'body':
      return { body: withHiddenId(change.value, hiddenIdOf(entry.issue.body)) };
    case 'state':
      return isOpen(change.value)
        ? { state: 'open', stateReason: 'reopened', closedAt: null }
        : { state: 'closed', stateReason: change.value, closedAt: timeOf(entry) };
    case 'labels':
      return { labels: applied(issue.labels, change) };
    case 'assignees':
      return { assignees: applied(issue.assignees, change) };
  }
}

function applied<T extends Issue['labels' | 'assignees'][number]>(
  items: T[],
  { add, remove }: { add: T[]; remove: T[] },
): T[] {
  return [...without(items, remove), ...without(add, items)];
}

function unsentComment(entry: Entry): IssueComment[] {
  const { id, change, issue, author } = entry;
  if (change.kind !== 'comment') return [];
  const times = { createdAt: timeOf(entry), updatedAt: timeOf(entry) };
  return [{ id: -id, issueNumber: issue.number, body: change.body, author, url: '', ...times }];
}

function timeOf({ writtenAt }: Entry): string {
  return new Date(writtenAt).toISOString();
}
