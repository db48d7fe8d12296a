import type { IssueState } from '../../github/types.ts';
import type { Sort } from '../../search/order.ts';
import type { IssueAddress, ListSource } from '../types.ts';
import type { Answer, Parse, Reader } from './reader.ts';

/** Every saved page of a list. `next` is set if one is missing. */
export async function savedPages<T>(
  reader: Reader,
  path: string,
  parse: Parse<T[]>,
): Promise<Answer<T[]> | null> {
  const first = await reader.saved(path, parse);
  const rest = first?.next ? await savedPages(reader, first.next, parse) : null;
  return first && rest ? join(first, rest) : first;
}

export async function freshPages<T>(
  reader: Reader,
  path: string,
  parse: Parse<T[]>,
): Promise<Answer<T[]>> {
  const first = await reader.fresh(path, parse);
  return first.next ? join(first, await freshPages(reader, first.next, parse)) : first;
}

/** Calls `show` with the saved list, if there is one, and then with GitHub's. */
export async function savedThenFreshPages<T>(
  reader: Reader,
  path: string,
  parse: Parse<T[]>,
  show: (list: Answer<T[]>) => void,
): Promise<void> {
  const saved = await savedPages(reader, path, parse);
  if (saved) show(saved);
  show(await freshPages(reader, path, parse));
}

function join<T>(first: Answer<T[]>, rest: Answer<T[]>): Answer<T[]> {
  const savedAt = Math.min(first.savedAt, rest.savedAt);
  return { data: [...first.data, ...rest.data], savedAt, next: rest.next };
}

export function listPath(source: ListSource, state: IssueState, sort?: Sort): string {
  const order = sort ? `&sort=${sort.by}&direction=${sort.ascending ? 'asc' : 'desc'}` : '';
  const query = `state=${state}${order}&per_page=100`;
  return 'filter' in source
    ? `/issues?filter=${source.filter}&${query}`
    : `/repos/${source.repo.toLowerCase()}/issues?${query}`;
}

export function issuePath({ repo, number }: IssueAddress): string {
  return `/repos/${repo.toLowerCase()}/issues/${number}`;
}

export function commentsPath(issue: IssueAddress): string {
  return `${issuePath(issue)}/comments?per_page=100`;
}
