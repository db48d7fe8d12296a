/** What one entry changes in one copy of an issue or comment. `savedAt` is when it was asked for. */
import type { Issue, IssueComment, IssueSummary } from '../github/types.ts';
import {
  commentIdOf,
  isOpen,
  isParked,
  timeOf,
  without,
  type Entry,
  type PostChange,
  type ReactionChange,
} from './entry.ts';
import { hiddenIdOf, withHiddenId } from './hidden-id.ts';
import { withTick } from './tasks.ts';

/** An answer that came within this long after a write is not trusted to include it. */
const LAG_MS = 5 * 60_000;

type Post = IssueSummary | Issue | IssueComment;
type PostFields = Partial<Pick<Issue, 'body' | 'reactions'>>;

export function mayBeMissing({ receipt }: Entry, savedAt: number): boolean {
  return !receipt || savedAt < receipt.at + LAG_MS;
}

export function issueFieldsSetBy(
  entry: Entry,
  issue: IssueSummary,
  savedAt: number,
): Partial<Issue> {
  const { change, receipt } = entry;
  if (change.kind === 'create' || change.kind === 'comment-edit') return {};
  if (change.kind === 'task' || change.kind === 'reaction') {
    return commentIdOf(change) ? {} : postFieldsSetBy(entry, change, issue, savedAt);
  }
  if (!receipt) return isParked(entry) && change.kind !== 'comment' ? {} : wanted(entry, issue);

  if (!predates(issue, entry, savedAt)) return {};
  const { state, stateReason, closedAt, commentCount } = receipt.issue;
  switch (change.kind) {
    case 'state':
      return { state, stateReason, closedAt };
    case 'comment':
      return { commentCount: Math.max(issue.commentCount, commentCount) };
    case 'comment-delete':
      return { commentCount: Math.min(issue.commentCount, commentCount) };
    default:
      return { [change.kind]: receipt.issue[change.kind] };
  }
}

export function postFieldsSetBy(
  entry: Entry,
  change: PostChange,
  post: Post,
  savedAt: number,
): PostFields {
  if (isParked(entry) || change.kind === 'comment-delete') return {};
  const confirmed = entry.receipt?.comment ?? entry.receipt?.issue;
  if (change.kind === 'reaction') {
    // A reaction changes no date, so only the time of reading says whether a copy includes it.
    if (!mayBeMissing(entry, savedAt)) return {};
    return { reactions: { ...post.reactions, [change.name]: countAfter(change, post, confirmed) } };
  }
  if (!('body' in post)) return {};
  if (confirmed) return predates(post, entry, savedAt) ? { body: confirmed.body } : {};
  return change.kind === 'task'
    ? { body: withTick(post.body, change.task, change.done) ?? post.body }
    : { body: withHiddenId(change.value, hiddenIdOf(post.body)) };
}

function countAfter({ name, given }: ReactionChange, post: Post, confirmed?: Post): number {
  const count = post.reactions?.[name] ?? 0;
  if (!confirmed) return Math.max(0, count + (given ? 1 : -1));
  // A copy that has gone past the confirmed count includes what other people did since.
  return (given ? Math.max : Math.min)(count, confirmed.reactions?.[name] ?? 0);
}

/** GitHub's times are in whole seconds, so a copy with an equal time may predate the write. */
function predates(copy: Post, entry: Entry, savedAt: number): boolean {
  const { updatedAt = '' } = entry.receipt?.comment ?? entry.receipt?.issue ?? {};
  return copy.updatedAt === updatedAt ? mayBeMissing(entry, savedAt) : copy.updatedAt < updatedAt;
}

function wanted(entry: Entry, issue: IssueSummary): Partial<Issue> {
  const { change } = entry;
  switch (change.kind) {
    case 'create':
    case 'comment-edit':
    case 'task':
    case 'reaction':
      return {};
    case 'comment':
      return { commentCount: issue.commentCount + 1 };
    case 'comment-delete':
      return change.commentId < 0 ? {} : { commentCount: Math.max(0, issue.commentCount - 1) };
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
