import { diff3Merge, diffComm } from 'node-diff3';
import type { FileChange } from '../../shared/guide-protocol.ts';

/** Whether the learner's text already has what a change adds, and lacks what it only removes. */
export function hasChange(mine: string | null, { before, after }: FileChange): boolean {
  if (mine === null || mine === before) return false;
  const contains = (lines: string[]) => squeeze(mine).includes(squeeze(lines.join('')));
  return diffComm(linesOf(before ?? ''), linesOf(after)).every((part) => {
    if (part.common) return true;
    if (squeeze(part.buffer2.join(''))) return contains(part.buffer2);
    return !squeeze(part.buffer1.join('')) || !contains(part.buffer1);
  });
}

/**
 * Makes a change in the learner's own text. Returns null if they edited the same lines. Lines added
 * at the spot where an answer goes are their attempt at it, so only boilerplate is put beside them.
 */
export function mergeChange(
  mine: string | null,
  { before, after }: FileChange,
  isBoilerplate: boolean,
): string | null {
  if (mine === null || mine === before) return after;
  const merged: string[] = [];
  for (const { ok, conflict } of diff3Merge(linesOf(mine), linesOf(before ?? ''), linesOf(after))) {
    const lines = ok ?? (conflict && isBoilerplate ? sideBySide(conflict) : null);
    if (!lines) return null;
    merged.push(...lines);
  }
  return `${merged.join('\n')}\n`;
}

/** Keeps the learner's lines (`a`), if the change (`b`) only adds to the original ones (`o`). */
function sideBySide({ a, o, b }: Record<'a' | 'o' | 'b', string[]>): string[] | null {
  const at = b.findIndex((_, start) => o.every((line, index) => line === b[start + index]));
  if (at < 0) return null;
  return o.length ? [...b.slice(0, at), ...a, ...b.slice(at + o.length)] : [...a, ...b];
}

/** The number of the first line at which two texts differ, counting from 1. */
export function firstChangedLine(before: string, after: string): number {
  const old = linesOf(before);
  return (
    Math.max(
      0,
      linesOf(after).findIndex((line, index) => line !== old[index]),
    ) + 1
  );
}

function linesOf(text: string): string[] {
  return text.trimEnd().split(/\r?\n/);
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, '');
}
