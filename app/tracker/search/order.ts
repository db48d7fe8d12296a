import type { IssueSummary } from '../github/types.ts';

const KEYS = { created: 'createdAt', updated: 'updatedAt', comments: 'commentCount' } as const;

export interface Sort {
  by: keyof typeof KEYS;
  ascending: boolean;
}

export const NEWEST_FIRST: Sort = { by: 'created', ascending: false };

export const OTHER_SORTS: Sort[] = [
  { by: 'created', ascending: true },
  { by: 'updated', ascending: false },
  { by: 'updated', ascending: true },
  { by: 'comments', ascending: false },
  { by: 'comments', ascending: true },
];

export function parseSort(value: string): Sort | undefined {
  const [, by, direction] = /^(created|updated|comments)(-asc|-desc)?$/.exec(value) ?? [];
  return by ? { by: by as Sort['by'], ascending: direction === '-asc' } : undefined;
}

/** The reverse of `parseSort`. */
export function sortName({ by, ascending }: Sort): string {
  return `${by}-${ascending ? 'asc' : 'desc'}`;
}

type Compare = (a: IssueSummary, b: IssueSummary) => number;

/** Leaves ties unsettled, because GitHub does not say how it orders them. */
export function bySortKey({ by, ascending }: Sort): Compare {
  const key = KEYS[by];
  const sign = ascending ? 1 : -1;
  return (a, b) => (a[key] === b[key] ? 0 : a[key] < b[key] ? -sign : sign);
}

export function inOrder(sort: Sort): Compare {
  const compare = bySortKey(sort);
  return (a, b) => compare(a, b) || (sort.ascending ? a.number - b.number : b.number - a.number);
}
