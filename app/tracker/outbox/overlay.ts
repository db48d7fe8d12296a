import { sameName } from '../github/names.ts';
import type { Issue, IssueComment, IssueSummary, ReactionName } from '../github/types.ts';
import { commentIdOf, isParked, isPostChange, isUnsent, timeOf, type Entry } from './entry.ts';
import { hiddenIdOf } from './hidden-id.ts';
import { issueFieldsSetBy, mayBeMissing, postFieldsSetBy } from './overlay-fields.ts';
import { posts } from './queue.ts';

/**
 * Lays the user's own changes over what GitHub last said: unsent ones, and sent ones that the
 * answer is too old to know of. `savedAt` is always when that answer was asked for.
 */
export class Overlay {
  readonly entries: Entry[];
  readonly #byIssue = new Map<number, Entry[]>();

  constructor(entries: Entry[]) {
    this.entries = entries;
    for (const entry of entries) {
      this.#byIssue.set(entry.issue.id, [...this.entriesFor(entry.issue), entry]);
    }
  }

  entriesFor({ id }: { id: number }): Entry[] {
    return this.#byIssue.get(id) ?? [];
  }

  /** The entries that post a comment or change it. */
  entriesOn({ id }: IssueComment): Entry[] {
    return this.entries.filter((entry) => posts(entry, id) || commentIdOf(entry.change) === id);
  }

  /** Unlike a comment's id, this stays the same when a comment written here reaches GitHub. */
  keyOf({ id }: { id: number }): number {
    const posting = this.entries.find((entry) => posts(entry, id));
    return posting ? -posting.id : id;
  }

  issue<T extends IssueSummary>(issue: T, savedAt: number): T {
    return this.entriesFor(issue).reduce(
      (shown, entry) => ({ ...shown, ...issueFieldsSetBy(entry, shown, savedAt) }),
      issue,
    );
  }

  /** `belongs` is the list's own test, which decides where changed issues now go. */
  list<T extends IssueSummary>(
    issues: T[],
    belongs: (issue: T | Issue) => boolean,
    savedAt: number,
  ): (T | Issue)[] {
    if (this.entries.length === 0) return issues;
    const recent = this.entries.filter((entry) => !isParked(entry) && mayBeMissing(entry, savedAt));
    const creations = recent.filter(({ change }) => change.kind === 'create');
    const arriving = new Set(
      this.entries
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
    const entries = this.entriesFor(issue).filter(({ change }) => change.kind !== 'create');
    const recent = entries.filter(
      (entry) => entry.change.kind === 'comment' && mayBeMissing(entry, savedAt),
    );
    const deletions = entries.filter(
      (entry) => entry.change.kind === 'comment-delete' && !isParked(entry),
    );
    const deleted = new Set([
      ...entries.flatMap(({ receipt }) => receipt?.twins ?? []),
      ...deletions.map(({ change }) => commentIdOf(change)),
    ]);
    const listed = comments.filter(
      (comment) => ![...recent, ...deletions].some((entry) => isDuplicate(comment, entry)),
    );
    const missing = recent
      .flatMap((entry) => entry.receipt?.comment ?? unsentComment(entry))
      .filter(({ id }) => !listed.some((comment) => comment.id === id));
    return [...listed, ...missing]
      .filter(({ id }) => !deleted.has(id))
      .map((comment) => withChanges(comment, entries, savedAt));
  }

  /** The user's reactions to a post, given those that GitHub listed as theirs at `savedAt`. */
  myReactions(
    issue: IssueSummary,
    comment: IssueComment | undefined,
    listed: ReactionName[],
    savedAt: number,
  ): ReactionName[] {
    const mine = new Set(listed);
    for (const entry of this.entriesFor(issue)) {
      const { change } = entry;
      if (change.kind !== 'reaction' || change.commentId !== comment?.id) continue;
      if (isParked(entry) || !mayBeMissing(entry, savedAt)) continue;
      if (change.given) mine.add(change.name);
      else mine.delete(change.name);
    }
    return [...mine];
  }

  /** The comments in a repository whose text has not reached GitHub yet. A deleted one has none. */
  unsentComments(repo: string): IssueComment[] {
    const versions = this.entries
      .filter((entry) => isUnsent(entry) && sameName(entry.issue.repo, repo))
      .flatMap((entry) => [...unsentComment(entry), ...unsentRewording(entry)]);
    return [...new Map(versions.map((comment) => [comment.id, comment])).values()];
  }

  /** What the outbox knows of an issue. A placeholder's number still finds it once it has a real one. */
  find(repo: string, number: number): Issue | undefined {
    const entry = this.entries.find(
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

/** A copy of the entry on GitHub, other than the confirmed one. */
function isDuplicate(item: IssueSummary | IssueComment, entry: Entry): boolean {
  const { receipt, author, hiddenIds } = entry;
  if (item.author?.id !== author.id) return false;
  if (item.id === (receipt?.comment ?? receipt?.issue)?.id) return false;
  if (receipt?.twins.includes(item.id)) return true;
  return 'body' in item && hiddenIds.includes(hiddenIdOf(item.body) ?? '');
}

function withChanges(comment: IssueComment, entries: Entry[], savedAt: number): IssueComment {
  return entries.reduce((shown, entry) => {
    const { change } = entry;
    if (!isPostChange(change) || change.commentId !== comment.id) return shown;
    return { ...shown, ...postFieldsSetBy(entry, change, shown, savedAt) };
  }, comment);
}

function unsentComment(entry: Entry): IssueComment[] {
  const { id, change } = entry;
  return change.kind === 'comment' ? [commentBy(entry, -id, change.body)] : [];
}

function unsentRewording(entry: Entry): IssueComment[] {
  const { change } = entry;
  if (isParked(entry)) return [];
  if (change.kind === 'comment-edit') return [commentBy(entry, change.commentId, change.value)];
  return change.kind === 'comment-delete' ? [commentBy(entry, change.commentId, '')] : [];
}

function commentBy(entry: Entry, id: number, body: string): IssueComment {
  const { issue, author } = entry;
  const times = { createdAt: timeOf(entry), updatedAt: timeOf(entry) };
  return { id, issueNumber: issue.number, body, author, url: '', ...times };
}
