/** Changes to the list of entries. Each returns a new list, for the store to commit. */
import type { Issue } from '../github/types.ts';
import {
  commentIdOf,
  fieldOf,
  isPostChange,
  type Change,
  type CommentEdit,
  type Entry,
  type PostChange,
} from './entry.ts';
import { newHiddenId } from './hidden-id.ts';
import { readdress } from './local-issue.ts';

/** Adds an entry at the end, unless an earlier one can be changed or dropped to the same effect. */
export function append(entries: Entry[], entry: Entry): Entry[] {
  const { change } = entry;
  const id = commentIdOf(change);
  if (!isPostChange(change)) return [...entries, entry];
  const undone = undoneBy(change, entry.issue, entries);
  if (undone) return remove(entries, undone.id);
  if (id === undefined) return [...entries, entry];
  const posting = entries.find((other) => posts(other, id));
  if (id < 0 && !posting) {
    throw new Error('This comment was discarded before it was sent.');
  }
  if (change.kind === 'comment-edit' && posting && canReword(posting, change, entries)) {
    return replace(entries, reworded(posting, { kind: 'comment', body: change.value }));
  }
  const commentId = posting?.receipt?.comment?.id ?? id;
  const addressed = { ...entry, change: { ...change, commentId } };
  return change.kind === 'comment-delete'
    ? appendDeletion(entries, addressed, posting)
    : [...entries, addressed];
}

/** Whether `entry` is the one that posts a comment, which may be known by either of its ids. */
export function posts({ id, change, receipt }: Entry, commentId: number): boolean {
  return change.kind === 'comment' && (commentId === -id || commentId === receipt?.comment?.id);
}

/** The tick or reaction that `change` takes back, if the sender has yet to try it. */
function undoneBy(change: PostChange, issue: Issue, entries: Entry[]): Entry | undefined {
  const toggle = toggleOf(change);
  const previous = entries.findLast((other) => {
    if (other.issue.id !== issue.id || fieldOf(other.change) !== fieldOf(change)) return false;
    // Another box of the same text makes no difference, but an edit of that text does.
    return other.change.kind !== 'task' || toggleOf(other.change)?.name === toggle?.name;
  });
  if (!toggle || previous?.state !== 'waiting' || previous.tried) return undefined;
  return toggleOf(previous.change)?.isOn === !toggle.isOn ? previous : undefined;
}

function toggleOf(change: Change): { name: string; isOn: boolean } | undefined {
  if (change.kind === 'reaction') return { name: change.name, isOn: change.given };
  if (change.kind !== 'task') return undefined;
  return { name: `${change.task.index} ${change.task.line}`, isOn: change.done };
}

/** A deletion takes over the comment's hidden ids for as long as a copy might yet turn up. */
function appendDeletion(entries: Entry[], deletion: Entry, posting: Entry | undefined): Entry[] {
  if (posting && !posting.receipt) {
    const rest = remove(entries, posting.id);
    return posting.tried ? [...rest, { ...deletion, hiddenIds: posting.hiddenIds }] : rest;
  }
  const hiddenIds = posting?.receipt?.checkAt === undefined ? [] : posting.hiddenIds;
  return [...entries, { ...deletion, hiddenIds }];
}

/** A comment that may be on its way is edited after it arrives, so that nobody is notified twice. */
function canReword(posting: Entry, { base }: CommentEdit, entries: Entry[]): boolean {
  const { id, change, state, tried } = posting;
  const isAtRest = state === 'refused' || (state === 'waiting' && !tried);
  const hasFollowers = entries.some((other) => commentIdOf(other.change) === -id);
  return isAtRest && !hasFollowers && change.kind === 'comment' && change.body === base;
}

/** Replaces the entry that has `next`'s id, and raises its revision. */
export function replace(entries: Entry[], next: Entry): Entry[] {
  return entries.map((old) => (old.id === next.id ? { ...next, revision: old.revision + 1 } : old));
}

/** Removes an entry, and every change to the issue or comment that it would have made. */
export function remove(entries: Entry[], id: number): Entry[] {
  return entries.filter(
    (entry) => entry.id !== id && entry.issue.id !== -id && commentIdOf(entry.change) !== -id,
  );
}

export function requeued(entry: Entry): Entry {
  const forgotten = { problem: undefined, theirs: undefined, theirComment: undefined };
  return { ...entry, ...forgotten, state: 'waiting', failures: 0 };
}

export function reworded(entry: Entry, change: Change): Entry {
  // The old text may be on GitHub already. A new id makes the sender remove it as a duplicate.
  const hiddenIds = entry.tried ? [...entry.hiddenIds, newHiddenId()] : entry.hiddenIds;
  return { ...requeued(entry), change, hiddenIds };
}

/** Points everything that was written on the issue `id` at `actual`. */
export function readdressAll(entries: Entry[], id: number, actual: Issue): Entry[] {
  return entries.map((entry) =>
    entry.issue.id === id ? { ...entry, issue: readdress(entry.issue, actual) } : entry,
  );
}

/** Points every change to the comment `id` at the id that GitHub gave it. */
export function readdressComment(entries: Entry[], id: number, commentId: number): Entry[] {
  return entries.map((entry) => {
    const { change } = entry;
    const isAbout = isPostChange(change) && change.commentId === id;
    return isAbout ? { ...entry, change: { ...change, commentId } } : entry;
  });
}
