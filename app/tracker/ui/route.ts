import type { IssueAddress, ListSource, Search, StateFilter } from '../issues/types.ts';
import { NEWEST_FIRST, parseSort, sortName, type Sort } from '../search/order.ts';

export interface ListRoute {
  view: 'list';
  source: ListSource;
  query: string;
  /** Null when the address does not say. */
  state: StateFilter | null;
}

export interface IssueRoute extends IssueAddress {
  view: 'issue';
  /** Names a comment as GitHub does, such as `issuecomment-123`. */
  anchor?: string;
}

export type Route =
  | ListRoute
  | IssueRoute
  | { view: 'new'; repo: string | undefined }
  | { view: 'outbox' | 'repositories' | 'settings' | 'unknown' };

const REPO_PATH =
  /^([\w-]+\/(?!\.\.?(?:\/|$))[\w.-]+)(?:\/(?:issues|pull(?=\/\d))(?:\/(new|-?\d+))?)?$/;
const QUERY_PART = /(?:["“][^"”]*["”]?|[^\s"“])+/g;
const STATE_PART = /^(?:is|state):(open|closed)$/i;
const ABOUT_STATE = /^-?(?:(?:is|state):.*(?:open|closed)|reason:|closed:)/i;

export function listHash({ source, query = '', state = null }: ListLink): string {
  const mine = 'filter' in source && source.filter !== 'assigned' ? `issues/${source.filter}` : '';
  const search = new URLSearchParams({ ...(query && { q: query }), ...(state && { state }) });
  return `#/${'repo' in source ? `${source.repo}/issues` : mine}?${search}`.replace(/\?$/, '');
}

type ListLink = Pick<ListRoute, 'source'> & Partial<ListRoute>;

export function issueHash({ repo, number }: IssueAddress, anchor?: string): string {
  return `#/${repo}/issues/${number}${anchor ? `#${anchor}` : ''}`;
}

export function newIssueHash(repo: string | undefined): string {
  return repo ? `#/${repo}/issues/new` : '#/new';
}

export function repoOf(current: Route): string | undefined {
  const place = current.view === 'list' ? current.source : current;
  return 'repo' in place ? place.repo : undefined;
}

/**
 * Takes the state and the order out of the query. `is:closed` there wins over the tabs. A search of
 * a repository covers both states, as does one that asks about the state in some other way.
 */
export function searchOf({ source, query, state }: ListRoute): Search {
  const parts = query.match(QUERY_PART) ?? [];
  const rest: string[] = [];
  let sort: Sort | undefined;
  for (const [index, part] of parts.entries()) {
    const isAlternative = parts[index - 1] === 'OR' || parts[index + 1] === 'OR';
    const typed = isAlternative ? undefined : STATE_PART.exec(part)?.[1];
    if (typed) state = typed.toLowerCase() as StateFilter;
    else if (sortIn(part)) sort = sortIn(part);
    else rest.push(part);
  }
  const coversAll = rest.some((part) => 'repo' in source || ABOUT_STATE.test(part));
  return {
    query: rest.join(' '),
    state: state ?? (coversAll ? 'all' : 'open'),
    ...(sort && sortName(sort) !== sortName(NEWEST_FIRST) && { sort }),
  };
}

export function withoutSort(query: string): string {
  return (query.match(QUERY_PART) ?? []).filter((part) => !sortIn(part)).join(' ');
}

function sortIn(part: string): Sort | undefined {
  return parseSort(/^sort:(.*)/.exec(part.toLowerCase())?.[1] ?? '');
}

export function anchorOf(hash: string): string | undefined {
  return /#(issuecomment-\d+)$/.exec(hash)?.[1];
}

export function parseRoute(hash: string): Route {
  const [, path = '', search] = /^#?\/?([^?#]*?)\/?(?:\?([^#]*))?(?:#.*)?$/.exec(hash) ?? [];
  const parameters = new URLSearchParams(search);
  const list = (source: ListSource): ListRoute => ({
    view: 'list',
    source,
    query: parameters.get('q') ?? '',
    state: (['open', 'closed', 'all'] as const).find((s) => s === parameters.get('state')) ?? null,
  });

  if (path === '' || path === 'issues/assigned') return list({ filter: 'assigned' });
  if (path === 'issues/created') return list({ filter: 'created' });
  if (path === 'issues/mentioned') return list({ filter: 'mentioned' });
  if (path === 'outbox' || path === 'repositories' || path === 'settings') return { view: path };
  if (path === 'new') return { view: 'new', repo: undefined };

  const [, repo, item] = REPO_PATH.exec(path) ?? [];
  if (!repo) return { view: 'unknown' };
  if (!item) return list({ repo });
  if (item === 'new') return { view: 'new', repo };
  return { view: 'issue', repo, number: Number(item), anchor: anchorOf(hash) };
}
