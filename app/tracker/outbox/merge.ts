import { diff3Merge } from 'node-diff3';
import type { Issue } from '../github/types.ts';
import { isOpen, detailedStateOf, type FieldChange } from './entry.ts';
import { editableText } from './hidden-id.ts';

export type Side = 'mine' | 'theirs';

/** Lines that merged, or that both sides changed. */
export type Passage = { merged: string[] } | Record<Side, string[]>;

export interface Merge {
  /** The change, restated against what GitHub has now. */
  change: FieldChange;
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
    case 'body': {
      const base = editableText(remote.body);
      const parts = passages(change, remote);
      const value = parts.flatMap((part) => ('merged' in part ? part.merged : part[winner]));
      return {
        change: { ...change, base, value: value.join('\n') },
        overlaps: parts.some((part) => 'mine' in part),
        done: value.join('\n').trimEnd() === base.trimEnd(),
      };
    }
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

/** Merges a description line by line, as Git would. */
export function passages(edit: { base: string; value: string }, remote: Issue): Passage[] {
  const lines = (text: string) => text.trimEnd().split('\n');
  const theirs = editableText(remote.body);
  if (theirs.trimEnd() === edit.base.trimEnd()) return [{ merged: edit.value.split('\n') }];
  return diff3Merge(lines(edit.value), lines(edit.base), lines(theirs)).map(({ ok, conflict }) =>
    conflict ? { mine: conflict.a, theirs: conflict.b } : { merged: ok ?? [] },
  );
}
