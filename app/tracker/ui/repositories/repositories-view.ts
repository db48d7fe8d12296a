import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { NO_REPO_NAME, parseRepoName, sameName } from '../../github/names.ts';
import type { Repository } from '../../github/types.ts';
import { MAX_KEPT_ISSUES } from '../../issues/kept/types.ts';
import { AppElement, onSubmit, onText } from '../element.ts';
import { icon } from '../icons.ts';
import { failedState, loadingState, notice, plural, staleNotice } from '../messages.ts';
import { listHash } from '../route.ts';
import { keep } from './keep-button.ts';
import './kept-panel.ts';

type Listed = Pick<Repository, 'repo'> & Partial<Repository>;

const MAX_LISTED = 200;

/** Finds a repository: one that is kept, one of the user's own, or any by name or address. */
class RepositoriesView extends AppElement {
  readonly #text = signal('');
  readonly #own = signal<Repository[]>();
  readonly #failure = signal<unknown>();
  #loadedFor = -1;

  protected override willUpdate(): void {
    if (this.#loadedFor === this.app.staleBefore.value) return;
    this.#loadedFor = this.app.staleBefore.value;
    void this.#load();
  }

  protected override render(): unknown {
    const { repositories: kept, lastAction } = this.account.issues.kept;
    const unavailable = kept.unavailable.value;
    const action = lastAction.value;
    return html`
      <h1>Repositories</h1>
      <form class="field" @submit=${onSubmit(() => this.#open())}>
        <label for="repository">Repository</label>
        <div class="cluster input-row">
          <input
            id="repository"
            placeholder="owner/name, or any GitHub address"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            .value=${live(this.#text.value)}
            @input=${onText((text) => (this.#text.value = text))}
          />
          <button class="primary">Open</button>
          <button type="button" @click=${this.#keep}>${icon('download')} Keep offline</button>
        </div>
        <p class="muted small">
          Keeping one copies all of its issues and comments to this device, up to
          ${plural(MAX_KEPT_ISSUES, 'issue')}.
        </p>
      </form>
      ${action?.problem && !kept.find(action.repo) ? notice('bad', action.problem) : nothing}
      ${unavailable ? notice('warn', unavailable) : nothing}
      ${
        kept.list.value.length > 0
          ? html`<h2>On this device</h2>
              ${repeat(
                kept.list.value,
                ({ id }) => id,
                ({ repo }) => html`<kept-panel named .repo=${repo}></kept-panel>`,
              )}
              <storage-summary class="muted small"></storage-summary>`
          : nothing
      }
      ${this.#choices()}
    `;
  }

  #choices(): unknown {
    const { user } = this.account.session;
    if (user && !this.#own.value) {
      return this.#failure.value
        ? failedState(this.#failure.value, () => void this.#load())
        : loadingState(this.app.connectivity);
    }
    const own: Listed[] = this.#own.value ?? [];
    const visited = this.account.repositories.names.value
      .filter((name) => !own.some(({ repo }) => sameName(repo, name)))
      .map((repo) => ({ repo }));
    const all = [...own, ...visited];
    if (all.length === 0) {
      return html`<p class="muted">
        ${
          user
            ? 'Your token can see no repository with issues. Any public one can be opened by name.'
            : html`<a href="#/">Sign in</a> to have your own repositories listed here.`
        }
      </p>`;
    }
    const wanted = (parseRepoName(this.#text.value) ?? this.#text.value).trim().toLowerCase();
    const found = all.filter(({ repo }) => repo.toLowerCase().includes(wanted));
    return html`<h2>${user ? 'Yours, and those you have visited' : 'Visited'}</h2>
      ${staleNotice(this.#failure.value)}
      <ul class="plain-list repo-cards">
        ${found.slice(0, MAX_LISTED).map(repoCard)}
      </ul>
      ${found.length === 0 ? html`<p class="muted">None of these has that name.</p>` : nothing}
      ${found.length > MAX_LISTED ? html`<p class="muted">Type above to find the rest.</p>` : nothing}`;
  }

  async #load(): Promise<void> {
    try {
      await this.account.repositories.findOwn(({ data, savedAt }) => {
        if (!this.isConnected) return;
        this.#own.value = data;
        this.app.shownDataTime.value = savedAt;
      });
      this.#failure.value = null;
    } catch (error) {
      this.#failure.value = error;
    }
  }

  #open(): void {
    const repo = parseRepoName(this.#text.value);
    if (repo) location.hash = listHash({ source: { repo } });
    else this.account.issues.kept.lastAction.value = { repo: '', problem: NO_REPO_NAME };
  }

  async #keep(): Promise<void> {
    if (await keep(this.app, this.#text.value)) this.#text.value = '';
  }
}

function repoCard({ repo, description, private: isPrivate, archived }: Listed): unknown {
  return html`<li class="card">
    <div class="cluster">
      <a class="plain-link" href=${listHash({ source: { repo } })}>${repo}</a>
      ${isPrivate ? html`<span class="pill neutral">Private</span>` : nothing}
      ${archived ? html`<span class="pill warn">Archived</span>` : nothing}
    </div>
    ${description ? html`<p class="muted small">${description}</p>` : nothing}
  </li>`;
}

customElements.define('repositories-view', RepositoriesView);
