import { html, nothing, type TemplateResult } from 'lit';
import type { Search } from '../../issues/types.ts';
import { emptyState } from '../messages.ts';
import { listHash, type ListRoute } from '../route.ts';
import { MY_LISTS } from '../my-lists.ts';

/** Says why a list is empty, and offers the likeliest way to something that is not. */
export function emptyList(route: ListRoute, { query, state }: Search): TemplateResult {
  const link = (text: string, change: Partial<ListRoute>) =>
    html`<a class="button" href=${listHash({ ...route, query, ...change })}>${text}</a>`;
  const issues = state === 'all' ? 'issues' : `${state} issues`;

  if (query) {
    return emptyState(
      'search',
      `No ${issues} match`,
      'Try fewer words. Qualifiers look like label:bug, author:name, no:assignee and -label:docs.',
      [
        state === 'all' ? nothing : link('Search every state', { state: 'all' }),
        link('Clear the search', { query: '' }),
      ],
    );
  }
  const which =
    'filter' in route.source ? MY_LISTS[route.source.filter].which : 'in this repository';
  return emptyState(
    'closed',
    `No ${issues}`,
    `There are no ${issues} ${which}.`,
    state === 'open' ? link('See what was closed', { state: 'closed' }) : nothing,
  );
}
