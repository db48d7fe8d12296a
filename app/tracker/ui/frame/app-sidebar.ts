import { html, nothing } from 'lit';
import { hostName } from '../../account/hosts.ts';
import { sameName } from '../../github/names.ts';
import { distinctRepos } from '../../issues/cached/repositories.ts';
import { MY_FILTERS } from '../../issues/types.ts';
import { avatar } from '../badges.ts';
import { AppElement } from '../element.ts';
import { icon } from '../icons.ts';
import { MY_LISTS } from '../my-lists.ts';
import { listHash, repoOf } from '../route.ts';
import './sidebar.css';

const MAX_SUGGESTED = 8;

class AppSidebar extends AppElement {
  protected override render(): unknown {
    const current = this.app.router.route.value;
    const { user, apiUrl } = this.account.session;
    const source = current.view === 'list' ? current.source : {};
    const filter = 'filter' in source ? source.filter : undefined;
    const myLists = MY_FILTERS.map((name) =>
      link(
        listHash({ source: { filter: name } }),
        name === filter,
        html`${icon(MY_LISTS[name].icon)} <span>${MY_LISTS[name].link}</span>`,
      ),
    );
    return html`
      <nav aria-label="Main">
        ${
          user
            ? html`${myLists}<outbox-link></outbox-link>`
            : link('#/', Boolean(filter), html`${icon('person')} <span>Sign in</span>`)
        }
        <p class="nav-heading">Repositories</p>
        ${this.#repositories(repoOf(current))}
        ${link(
          '#/repositories',
          current.view === 'repositories',
          html`${icon('search')} <span>All repositories</span>`,
        )}
        <span class="nav-space"></span>
        <button class="nav-link" @click=${showShortcuts}>
          ${icon('keyboard')} <span>Keyboard shortcuts</span>
        </button>
        ${link(
          '#/settings',
          current.view === 'settings',
          html`${user ? avatar(user) : icon('info')}
            <span>
              ${user ? html`${user.login} <span class="visually-hidden">settings</span>` : 'Settings'}
              <small>${hostName(apiUrl)}</small>
            </span>`,
        )}
      </nav>
    `;
  }

  #repositories(current = ''): unknown {
    const kept = this.account.issues.kept.names.value;
    const likely = this.account.repositories.names.value;
    // They are sorted by name, so that visiting one does not move its link.
    const byName = (a: string, b: string) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);
    return distinctRepos([...kept, ...likely.slice(0, MAX_SUGGESTED)])
      .sort(byName)
      .map((repo) =>
        link(
          listHash({ source: { repo } }),
          sameName(repo, current),
          html`${icon('repo')} <span title=${repo}>${repo}</span> ${
              kept.includes(repo)
                ? html`<i class="kept-mark" role="img" aria-label="kept" title="Kept offline"
                    >${icon('download')}</i
                  >`
                : nothing
            }`,
        ),
      );
  }
}

async function showShortcuts(): Promise<void> {
  (await import('./shortcuts.ts')).showHelp();
}

function link(href: string, isCurrent: boolean, content: unknown): unknown {
  return html`<a class="nav-link" href=${href} aria-current=${isCurrent ? 'page' : nothing}
    >${content}</a
  >`;
}

customElements.define('app-sidebar', AppSidebar);
