import { sameName } from '../github/names.ts';
import type {
  Issue,
  IssueComment,
  IssueSummary,
  Label,
  ReactionName,
  User,
} from '../github/types.ts';
import type { Task } from './tasks.ts';

export type CloseReason = 'completed' | 'not_planned' | 'duplicate';

/** An issue's state and the reason for it, as one value that can be compared. */
export type DetailedState = 'open' | 'reopened' | CloseReason;

export interface NewIssue {
  kind: 'create';
  repo: string;
  title: string;
  body: string;
  labels: Label[];
  assignees: User[];
}

/** `base` is what the user saw, which is how a change by someone else is noticed. */
export type FieldChange =
  | { kind: 'title'; base: string; value: string }
  | { kind: 'body'; base: string; value: string }
  | { kind: 'state'; base: DetailedState; value: DetailedState };

/** Only the difference is kept, so that what others add or remove meanwhile is left alone. */
export type SetChange =
  | { kind: 'labels'; add: Label[]; remove: Label[] }
  | { kind: 'assignees'; add: User[]; remove: User[] };

export type CommentEdit = { kind: 'comment-edit'; commentId: number; base: string; value: string };
export type CommentDeletion = { kind: 'comment-delete'; commentId: number; base: string };
export type Tick = { kind: 'task'; commentId?: number; task: Task; done: boolean };
export type ReactionChange = {
  kind: 'reaction';
  commentId?: number;
  name: ReactionName;
  given: boolean;
};

/**
 * A change to a comment or, without `commentId`, to the issue's description. Until GitHub has a
 * comment, its id is that of the entry that posts it, negated.
 */
export type PostChange = CommentEdit | CommentDeletion | Tick | ReactionChange;

export type IssueChange = { kind: 'comment'; body: string } | FieldChange | SetChange | PostChange;
export type Change = NewIssue | IssueChange;

/** What GitHub confirmed. It is kept so that a stale list cannot take the change off the screen. */
export interface Receipt {
  at: number;
  issue: Issue;
  /** The comment that was posted or changed. */
  comment?: IssueComment;
  /** When to look for duplicates next. Absent once there is no more need. */
  checkAt?: number;
  /** When a list first showed it. */
  listedAt?: number;
  /** The ids of what was removed: duplicates, which the stored format calls twins, or a comment. */
  twins: number[];
  /** Something the user should know, until they dismiss it. */
  notice?: string;
}

export interface Entry {
  /** An entry that was written later has a higher id. */
  id: number;
  /** Rises with each change to the entry, so that a sender cannot act on an outdated copy. */
  revision: number;
  writtenAt: number;
  author: User;
  /** The issue as the user saw it. Until GitHub has numbered it, `id` and `number` are negative. */
  issue: Issue;
  change: Change;
  /** The last id marks the current text. The others mark earlier text that may be on GitHub. */
  hiddenIds: string[];
  state: 'waiting' | 'sending' | 'refused' | 'conflict' | 'sent';
  /** A write has gone out for it at least once. */
  tried: boolean;
  /** When a write ended with no answer, so that GitHub may or may not have applied it. */
  unknownSince?: number;
  /** The issue just before the last write, which tells that write from someone else's news. */
  before?: Pick<Issue, 'updatedAt' | 'commentCount'>;
  failures: number;
  /** Why the last attempt failed, or GitHub's reason for refusing. */
  problem?: string;
  /** In a conflict, the issue as GitHub has it. */
  theirs?: Issue;
  /** In a conflict over a comment, that comment as GitHub has it. */
  theirComment?: IssueComment;
  receipt?: Receipt;
}

export function isUnsent({ state }: Entry): boolean {
  return state !== 'sent';
}

/** A parked entry is not sent until the user decides what to do with it. */
export function isParked({ state }: Entry): boolean {
  return state === 'refused' || state === 'conflict';
}

export function needsAttention(entry: Entry): boolean {
  return isParked(entry) || entry.receipt?.notice !== undefined;
}

/**
 * Changes to one issue keep their order, so a parked one holds back those after it. The exception
 * is an edit that GitHub refused, such as a label: it holds back only later edits of the same field.
 */
export function isHeldBack(entry: Entry, entries: Entry[]): boolean {
  return entries.some((other) => {
    if (other.id >= entry.id || other.issue.id !== entry.issue.id || !isParked(other)) return false;
    const { kind } = other.change;
    const isRefusedEdit = other.state === 'refused' && kind !== 'create' && kind !== 'comment';
    return !isRefusedEdit || fieldOf(other.change) === fieldOf(entry.change);
  });
}

/** Names what a change writes to. Two changes to one issue with the same name must keep their order. */
export function fieldOf(change: Change): string {
  if (!isPostChange(change)) return change.kind;
  const text = change.commentId ? `comment ${change.commentId}` : 'body';
  return change.kind === 'reaction' ? `${change.name} on ${text}` : text;
}

export function isPostChange(change: Change): change is PostChange {
  return ['comment-edit', 'comment-delete', 'task', 'reaction'].includes(change.kind);
}

/** The comment that a change is made to, if any. */
export function commentIdOf(change: Change): number | undefined {
  return isPostChange(change) ? change.commentId : undefined;
}

export function timeOf({ writtenAt }: Entry): string {
  return new Date(writtenAt).toISOString();
}

export function hasNumber({ number }: { number: number }): boolean {
  return number > 0;
}

export function detailedStateOf({ state, stateReason }: IssueSummary): DetailedState {
  if (state === 'open') return stateReason === 'reopened' ? 'reopened' : 'open';
  return stateReason === 'not_planned' || stateReason === 'duplicate' ? stateReason : 'completed';
}

export function isOpen(state: DetailedState): state is 'open' | 'reopened' {
  return state === 'open' || state === 'reopened';
}

export function nameOf(item: Label | User): string {
  return 'login' in item ? item.login : item.name;
}

export function hasItem(items: (Label | User)[], item: Label | User): boolean {
  return items.some((other) => sameName(nameOf(other), nameOf(item)));
}

export function without<T extends Label | User>(items: T[], unwanted: (Label | User)[]): T[] {
  return items.filter((item) => !hasItem(unwanted, item));
}
