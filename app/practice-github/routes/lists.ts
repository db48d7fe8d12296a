import type { Order } from '../contents.ts';
import type { Dated } from '../model.ts';
import { invalid, Refusal } from '../refusal.ts';
import { canonicalUrl, type Answer, type Call } from './call.ts';

const LAST_HAND_BUILT_PAGE = 99;

/** Part of an array, without the cost of copying it. */
export interface Sequence<T> {
  length: number;
  slice(start: number, end: number): T[];
}

interface Paging {
  /** Links carry an `after` cursor and no `last`, and far pages need that cursor. */
  cursors?: boolean;
  /** Items past this many cannot be reached. */
  limit?: number;
}

/** A query parameter with fixed values. The first is the default. */
export function choice<T extends string>({ query }: Call, name: string, values: readonly T[]): T {
  const value = values.find((known) => known === (query.get(name) ?? values[0]));
  if (!value) throw invalid('Issue', name, 'invalid');
  return value;
}

/** Inclusive. Like GitHub, it finds nothing when given the start of 1970. */
function sinceOf({ query }: Call): number {
  const since = query.get('since');
  if (since === null) return -Infinity;
  if (Number.isNaN(Date.parse(since))) throw invalid('Issue', 'since', 'invalid');
  return Math.floor(Date.parse(since) / 1000) * 1000 || Infinity;
}

/** Applies `since` and a direction to rows that are sorted by `order`, oldest first. */
export function arrange<T extends Dated>(
  call: Call,
  sorted: readonly T[],
  order: Order | 'comments',
  direction: 'asc' | 'desc',
): Sequence<T> {
  const since = sinceOf(call);
  const rows = order === 'updatedAt' ? sorted : sorted.filter((row) => row.updatedAt >= since);
  const first = order === 'updatedAt' ? firstSince(rows, since) : 0;
  const fromEnd = (offset: number) => Math.max(first, rows.length - offset);
  return {
    length: rows.length - first,
    slice: (start, end) =>
      direction === 'asc'
        ? rows.slice(first + start, first + end)
        : rows.slice(fromEnd(end), fromEnd(start)).reverse(),
  };
}

function firstSince(rows: readonly Dated[], since: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rows[middle] as Dated).updatedAt < since) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One page and its Link header. Pages are offsets, so items move between them as things change. */
export function paged<T>(
  call: Call,
  items: Sequence<T>,
  render: (item: T) => unknown,
  { cursors = false, limit = Infinity }: Paging = {},
): Answer {
  const size = Math.min(positive(call.query.get('per_page')) ?? 30, 100);
  const page = positive(call.query.get('page')) ?? 1;
  if (cursors && page > LAST_HAND_BUILT_PAGE && !call.query.has('after')) {
    throw new Refusal(
      422,
      'Pagination with the page parameter is not supported for large datasets, please use cursor based pagination (after/before)',
    );
  }
  if ((page - 1) * size >= limit) {
    throw new Refusal(
      422,
      'In order to keep the API fast for everyone, pagination is limited for this resource.',
    );
  }

  const last = Math.ceil(Math.min(items.length, limit) / size);
  const link = (rel: string, to: number) => {
    const query = new URLSearchParams(call.query);
    query.set('page', String(to));
    if (cursors) query.set('after', Buffer.from(`cursor:${to}`).toString('base64url'));
    const url = call.repository
      ? canonicalUrl({ ...call, query }, call.repository)
      : `${call.render.api}${call.path}?${query.toString()}`;
    return `<${url}>; rel="${rel}"`;
  };
  const links = [
    page > 1 && link('prev', page - 1),
    page < last && link('next', page + 1),
    page < last && !cursors && link('last', last),
    page > 1 && !cursors && link('first', 1),
  ].filter(Boolean);
  return {
    value: items.slice((page - 1) * size, Math.min(page * size, limit)).map(render),
    headers: links.length > 0 ? { link: links.join(', ') } : {},
  };
}

function positive(text: string | null): number | undefined {
  const value = Math.floor(Number(text));
  return value > 0 ? value : undefined;
}
