import type { IssueAddress, ListSource, Search, StateFilter } from '../issues/types.ts';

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

const REPO_PATH = /^([\w-]+\/(?!\.\.?(?:\/|$))[\w.-]+)(?:\/issues(?:\/(new|-?\d+))?)?$/;
const STATE_IN_QUERY = /(?<=^|\s)(?:is|state):(open|closed)(?:\s+|$)/gi;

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

/** `is:closed` in the query wins over the tabs. A search of a repository covers both states. */
export function searchOf({ source, query, state }: ListRoute): Search {
  const typed = [...query.matchAll(STATE_IN_QUERY)].at(-1)?.[1]?.toLowerCase();
  const rest = query.replace(STATE_IN_QUERY, '').trim();
  const usual = rest && 'repo' in source ? 'all' : 'open';
  return { query: rest, state: (typed as StateFilter | undefined) ?? state ?? usual };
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
