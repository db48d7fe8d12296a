import { diff3Merge } from 'node-diff3';
import type { Issue } from '../github/types.ts';
import { isOpen, detailedStateOf, type Change, type Entry, type FieldChange } from './entry.ts';
import { editableText } from './hidden-id.ts';

export type Side = 'mine' | 'theirs';

/** Lines that merged, or that both sides changed. */
export type Passage = { merged: string[] } | Record<Side, string[]>;

type TextEdit = { base: string; value: string };
type Post = { body: string };

export interface Merge<T = FieldChange> {
  /** The change, restated against what GitHub has now. */
  change: T;
  /** Both sides changed the same thing, so the user must choose. */
  overlaps: boolean;
  /** GitHub already has the result. */
  done: boolean;
}

/**
 * Compares one field three ways: as the user saw it, as they want it, and as GitHub has it.
 * Where the two changes overlap, the result takes `winner`'s.
 */
export function merge(change: FieldChange, remote: Issue, winner: Side = 'mine'): Merge {
  switch (change.kind) {
    case 'title': {
      // Titles are never merged, because the result would be a title that nobody wrote.
      const base = remote.title;
      const overlaps = base !== change.value && base !== change.base;
      const value = overlaps && winner === 'theirs' ? base : change.value;
      return { change: { ...change, base, value }, overlaps, done: value === base };
    }
    case 'body':
      return mergeText(change, remote, winner);
    case 'state': {
      const base = detailedStateOf(remote);
      const agreed = base === change.value || (isOpen(base) && isOpen(change.value));
      // An issue that is plain `open` has never been closed, so nobody has decided anything.
      const overlaps = !agreed && base !== change.base && base !== 'open';
      const value = agreed || (overlaps && winner === 'theirs') ? base : change.value;
      return { change: { ...change, base, value }, overlaps, done: value === base };
    }
  }
}

export function mergeText<T extends TextEdit>(
  edit: T,
  remote: Post,
  winner: Side = 'mine',
): Merge<T> {
  const base = editableText(remote.body);
  const parts = passages(edit, remote);
  const value = parts.flatMap((part) => ('merged' in part ? part.merged : part[winner])).join('\n');
  return {
    change: { ...edit, base, value },
    overlaps: parts.some((part) => 'mine' in part),
    done: value.trimEnd() === base.trimEnd(),
  };
}

/** What becomes of an entry in conflict if the user chooses `winner`. A tick can only be discarded. */
export function settle(
  { change, theirs, theirComment }: Entry,
  winner: Side,
): Merge<Change> | undefined {
  if (!theirs || !('base' in change)) return undefined;
  const post = theirComment ?? theirs;
  if (change.kind === 'comment-edit') return mergeText(change, post, winner);
  if (change.kind !== 'comment-delete') return merge(change, theirs, winner);
  const base = editableText(post.body);
  return { change: { ...change, base }, overlaps: true, done: winner === 'theirs' };
}

/** Merges a description or a comment line by line, as Git would. */
export function passages(edit: TextEdit, remote: Post): Passage[] {
  const lines = (text: string) => text.trimEnd().split('\n');
  const theirs = editableText(remote.body);
  if (theirs.trimEnd() === edit.base.trimEnd()) return [{ merged: edit.value.split('\n') }];
  return diff3Merge(lines(edit.value), lines(edit.base), lines(theirs)).map(({ ok, conflict }) =>
    conflict ? { mine: conflict.a, theirs: conflict.b } : { merged: ok ?? [] },
  );
}
