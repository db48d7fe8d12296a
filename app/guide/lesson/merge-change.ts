import { diffIndices } from 'node-diff3';
import type { FileChange } from '../../shared/guide-protocol.ts';

/** The lines from `start` up to `end` of an original text, and the lines that replace them. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Whether the learner's text already has what a change adds, and lacks what it only removes. */
export function hasChange(mine: string | null, { before, after }: FileChange): boolean {
  if (mine === null || mine === before) return false;
  return hunksBetween(before, after).every(({ start, end, lines }) => {
    if (gist(lines)) return contains(mine, lines);
    const removed = linesOf(before).slice(start, end);
    return !gist(removed) || !contains(mine, removed);
  });
}

/** Whether the learner's text has none of the new lines of a change. */
export function lacksAllOf(mine: string | null, { before, after }: FileChange): boolean {
  const added = linesOf(after).filter((line) => gist([line]) && !contains(before, [line]));
  return added.length > 0 && !added.some((line) => contains(mine, [line]));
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
  const own = hunksBetween(before, mine, withoutStyle);
  const edits: Hunk[] = [];
  for (const hunk of hunksBetween(before, after)) {
    if (own.some((other) => isSame(other, hunk))) continue;
    const removed = linesOf(before).slice(hunk.start, hunk.end);
    const edit =
      (isBoilerplate && byContent(hunk, removed, mine)) || byPosition(hunk, own, isBoilerplate);
    if (!edit) return null;
    const isRepeated = (line: string) => isImport(hunk) && line !== '' && contains(mine, [line]);
    edits.push({ ...edit, lines: edit.lines.filter((line) => !isRepeated(line)) });
  }
  const merged = linesOf(mine);
  for (const { start, end, lines } of edits.sort((a, b) => a.start - b.start).reverse()) {
    merged.splice(start, end - start, ...lines);
  }
  return `${merged.join('\n')}\n`;
}

/** Finds the lines that a hunk replaces, wherever the learner has them, if they occur only once. */
function byContent(hunk: Hunk, removed: string[], mine: string): Hunk | undefined {
  if (!/\w/.test(removed.join(''))) return undefined;
  const lines = linesOf(mine).map(withoutStyle);
  const [start, ...others] = [...lines.keys()].filter((at) =>
    removed.every((line, index) => withoutStyle(line) === lines[at + index]),
  );
  if (start === undefined || others.length > 0) return undefined;
  return { ...hunk, start, end: start + removed.length };
}

/** Moves a hunk past the learner's `own` hunks, unless it clashes with one of them. */
function byPosition(hunk: Hunk, own: Hunk[], isBoilerplate: boolean): Hunk | undefined {
  const { start, end } = hunk;
  const touching = own.filter((other) => other.start <= end && start <= other.end);
  const overlaps = end > start && touching.some((other) => other.start < end && start < other.end);
  if (overlaps || (touching.length > 0 && !isBoilerplate && !isImport(hunk))) return undefined;

  // New lines go after what the learner wrote at the same place, but imports go before it.
  const [beside] = start === end ? touching : [];
  const goesFirst = isImport(hunk) || (beside?.start === start && beside.end > start);
  const place = beside?.[goesFirst ? 'start' : 'end'] ?? start;
  const earlier = own.filter((other) => other.end <= place && !(goesFirst && other === beside));
  const shift = earlier.reduce((sum, one) => sum + one.lines.length - (one.end - one.start), 0);
  return { ...hunk, start: place + shift, end: place + shift + end - start };
}

function isImport({ start, end, lines }: Hunk): boolean {
  return start === end && lines.every((line) => /^(import .*;)?$/.test(line));
}

/** The number of the first line at which two texts differ, counting from 1. */
export function firstChangedLine(before: string | null, after: string): number {
  return (hunksBetween(before, after)[0]?.start ?? 0) + 1;
}

function hunksBetween(
  before: string | null,
  after: string,
  compared = (line: string) => line,
): Hunk[] {
  const lines = linesOf(after);
  return diffIndices(linesOf(before).map(compared), lines.map(compared)).map(
    ({ buffer1: [start, removed], buffer2: [from, added] }) => ({
      start,
      end: start + removed,
      lines: lines.slice(from, from + added),
    }),
  );
}

function isSame(one: Hunk, other: Hunk): boolean {
  return (
    one.start === other.start && one.end === other.end && gist(one.lines) === gist(other.lines)
  );
}

function contains(text: string | null, lines: string[]): boolean {
  return `\n${gist(linesOf(text))}\n`.includes(`\n${gist(lines)}\n`);
}

function gist(lines: string[]): string {
  return lines
    .map((line) => withoutStyle(line).trim())
    .filter(Boolean)
    .join('\n');
}

/** A learner's own taste in quotes and semicolons is no clash. */
function withoutStyle(line: string): string {
  return line.replaceAll('"', "'").replace(/;?\s*$/, '');
}

function linesOf(text: string | null): string[] {
  return text ? text.trimEnd().split(/\r?\n/) : [];
}
