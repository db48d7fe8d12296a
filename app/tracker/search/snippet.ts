import type { Snippet } from '../github/types.ts';
import type { Query } from './query.ts';
import { isIn, type Passage, type Searchable } from './searchable.ts';
import { fold } from './text.ts';

const BEFORE = 40;
const LENGTH = 180;

/** A run of plain ASCII, or one other character with its accents. Each can be folded by itself. */
const FOLDABLE = /[ -~]+(?!\p{M})|[^][\p{M}\uff9e\uff9f]*/gu;

type Span = [start: number, end: number];

/** Shows why an issue matched. Terms that the title does not already show come first. */
export function snippetOf({ issue, passages }: Searchable, query: Query): Snippet | undefined {
  const { terms, fields, commenters, references } = query;
  // An issue that was asked for by number opens at its start, even if its text has those digits.
  if (references.some(({ names }) => names(issue))) return undefined;
  const [title, ...texts] = passages;
  const searched = texts.filter(({ field }) => fields.includes(field));
  const hidden = terms.filter((term) => !title || !isIn(term, title));
  for (const term of [...hidden, ...terms]) {
    const passage = searched.find((each) => isIn(term, each));
    const [span] = passage ? spansOf(term, passage) : [];
    if (passage && span) return snippetAt(span, passage, terms);
  }
  if (commenters.length === 0) return undefined;
  const latest = texts.findLast(
    ({ commenter }) => commenter && commenters.includes(fold(commenter)),
  );
  return latest && snippetAt([0, 0], latest, terms);
}

function snippetAt(span: Span, { text, commentId, commenter }: Passage, terms: RegExp[]): Snippet {
  return { parts: cutAround(span, text, terms), commentId, commenter };
}

function cutAround([first, last]: Span, whole: string, terms: RegExp[]): string[] {
  const lead = whole.slice(Math.max(0, first - BEFORE), first);
  // Starts at a word where there is one, and never in the middle of an emoji.
  const skipped = first > BEFORE ? /^(\S*\s|[\udc00-\udfff]?)/.exec(lead)?.[0] : '';
  const start = first - lead.length + (skipped?.length ?? 0);
  const text = whole.slice(start, Math.max(last, start + LENGTH)).replace(/[\ud800-\udbff]$/, '');
  const cut = { text, folded: fold(text) };

  const parts: string[] = [];
  let at = 0;
  const spans = terms.flatMap((term) => [...spansOf(term, cut)]).sort(([a], [b]) => a - b);
  for (const [from, to] of spans) {
    if (to <= at) continue;
    parts.push(text.slice(at, from), text.slice(Math.max(at, from), to));
    at = to;
  }
  parts.push(text.slice(at) + (start + text.length < whole.length ? '…' : ''));
  if (start > 0) parts[0] = `…${parts[0]}`;
  return parts.map((part) => part.replace(/\s+/g, ' '));
}

/** Where a term is in the text as it was written. */
function* spansOf(term: RegExp, { text, folded }: Pick<Passage, 'text' | 'folded'>) {
  const isShifted = folded !== undefined && folded !== text.toLowerCase();
  for (const { index, 0: match } of (isShifted ? folded : text).matchAll(new RegExp(term, 'gi'))) {
    const span: Span = [index, index + match.length];
    yield isShifted ? unfold(text, span) : span;
  }
}

/** Folding changes lengths, so a place in the folded text is found by folding up to it again. */
function unfold(text: string, [from, to]: Span): Span {
  let start: number | undefined;
  let reached = 0;
  for (const { index, 0: piece } of text.matchAll(FOLDABLE)) {
    const { length } = fold(piece);
    const isAscii = /^[ -~]+$/.test(piece);
    if (from < reached + length) start ??= index + (isAscii ? from - reached : 0);
    if (to <= reached + length)
      return [start ?? index, index + (isAscii ? to - reached : piece.length)];
    reached += length;
  }
  return [start ?? text.length, text.length];
}
