import { html, nothing, type TemplateResult } from 'lit';
import { queryOf, type Search } from '../../issues/types.ts';
import { emptyState } from '../messages.ts';
import { listHash, type ListRoute } from '../route.ts';
import { MY_LISTS } from '../my-lists.ts';

const ONE_OWNER =
  'It is a fine-grained token, which covers one owner. To see an organisation’s private issues, make a token for that organisation, or use a classic one.';

/** Says why a list is empty, and offers the likeliest way to something that is not. */
export function emptyList(
  route: ListRoute,
  { query, state, sort }: Search,
  token: string | null,
): TemplateResult {
  const link = (text: string, change: Partial<ListRoute>) =>
    html`<a
      class="button"
      href=${listHash({ ...route, query: queryOf({ query, sort }), ...change })}
      >${text}</a
    >`;
  const issues = state === 'all' ? 'issues' : `${state} issues`;

  if (query) {
    return emptyState(
      'search',
      `No ${issues} match`,
      'Try fewer words. Qualifiers look like label:bug, author:name, no:assignee and -label:docs.',
      [
        state === 'all' ? nothing : link('Search every state', { state: 'all' }),
        link('Clear the search', { query: queryOf({ query: '', sort }) }),
      ],
    );
  }
  const which =
    'filter' in route.source ? MY_LISTS[route.source.filter].which : 'in this repository';
  const isNarrow = 'filter' in route.source && token?.startsWith('github_pat_');
  return emptyState(
    'closed',
    `No ${issues}`,
    isNarrow
      ? `Your token can see no ${issues} ${which}. ${ONE_OWNER}`
      : `There are no ${issues} ${which}.`,
    [
      state === 'open' ? link('See what was closed', { state: 'closed' }) : nothing,
      isNarrow ? html`<a class="button" href="#/settings">Token settings</a>` : nothing,
    ],
  );
}
