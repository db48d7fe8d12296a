import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { AccountScope } from '../../app.ts';
import { queryOf } from '../../issues/types.ts';
import { onText } from '../element.ts';
import { icon } from '../icons.ts';
import { shortcutKey } from '../keys.ts';
import { listHash, repoOf, searchOf, type ListRoute } from '../route.ts';
import type { Router } from '../router.ts';
import { searchNotes } from './search-notes.ts';

const STATES = { open: 'Open', closed: 'Closed', all: 'All' } as const;

/** The search box and the state tabs. Both only change the address. */
export function listToolbar(
  route: ListRoute,
  router: Router,
  account: AccountScope,
  enterList: () => void,
): TemplateResult {
  const search = searchOf(route);
  const { issues } = account;
  const typed = onText((query) => router.replaceWhileTyping(listHash({ ...route, query })));
  const pressed = (event: KeyboardEvent) => {
    if (!['Enter', 'ArrowDown'].includes(shortcutKey(event))) return;
    event.preventDefault();
    enterList();
  };
  // This gives the first keystroke a head start. If it fails, the search will say why.
  const prepareSearch = () => {
    const repo = issues.kept.nameOf(repoOf(route) ?? '');
    if (repo)
      issues.kept.repositories
        .search(repo, '', { offset: 0, limit: 0, loadForMs: 0 })
        .catch(() => undefined);
  };
  const focused = () => {
    // What is typed next should not run on from the sort control's qualifier.
    if (search.sort && route.query === queryOf({ ...search, query: '' }))
      router.replaceWhileTyping(listHash({ ...route, query: `${route.query} ` }));
    prepareSearch();
  };
  const tab = (state: keyof typeof STATES) =>
    html`<a
      class="button"
      href=${listHash({ ...route, query: queryOf(search), state })}
      aria-current=${state === search.state ? 'true' : nothing}
      >${STATES[state]}</a
    >`;

  return html`<div class="cluster toolbar">
      <div class="search" role="search">
        ${icon('search')}
        <input
          type="search"
          aria-label="Search issues"
          placeholder="Search words, label:bug, no:assignee"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          .value=${live(route.query)}
          @focus=${focused}
          @input=${typed}
          @keydown=${pressed}
        />
      </div>
      <nav class="segments" aria-label="State">${tab('open')}${tab('closed')}${tab('all')}</nav>
    </div>
    ${searchNotes(route, account)}`;
}
