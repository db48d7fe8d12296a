import { computed, signal } from '@preact/signals-core';
import { sameName } from '../../github/names.ts';
import { parseList, parseRepository } from '../../github/shapes.ts';
import type { Repository } from '../../github/types.ts';
import type { Dated } from '../types.ts';
import { savedThenFreshPages } from './pages.ts';
import type { Reader } from './reader.ts';

const MY_REPOSITORIES_PATH = '/user/repos?sort=pushed&per_page=100';
const VISITED_PATH = '/offline-issues/visited';
const MAX_VISITED = 20;

function parseRepositories(raw: unknown): Repository[] {
  return parseList(raw, parseRepository).filter(({ hasIssues }) => hasIssues);
}

export function distinctRepos(names: string[]): string[] {
  return names.filter((name, index) => names.findIndex((n) => sameName(n, name)) === index);
}

/** The repositories that the user most likely wants: those visited, then their own busiest. */
export class LikelyRepositories {
  readonly names = computed(() =>
    distinctRepos([...this.#visited.value, ...this.#own.value.map(({ repo }) => repo)]),
  );
  readonly #reader: Reader;
  #restored: Promise<void> | undefined;
  readonly #visited = signal<string[]>([]);
  readonly #own = signal<Repository[]>([]);

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  async refresh(): Promise<void> {
    await (this.#restored ??= this.#restore());
    if (!this.#reader.session.user) return;
    // These are only suggestions, and the list on screen explains any failure.
    const own = await this.#reader.fresh(MY_REPOSITORIES_PATH, parseRepositories).catch(() => null);
    if (own) this.#own.value = own.data;
  }

  /** Calls `show` with all of the user's own: first as saved, then as GitHub has them. */
  async findOwn(show: (own: Dated<Repository[]>) => void): Promise<void> {
    if (!this.#reader.session.user) return;
    await savedThenFreshPages(this.#reader, MY_REPOSITORIES_PATH, parseRepositories, show);
  }

  async visit(repo: string): Promise<void> {
    await (this.#restored ??= this.#restore());
    this.#visited.value = distinctRepos([repo, ...this.#visited.value]).slice(0, MAX_VISITED);
    await this.#reader.save(VISITED_PATH, this.#visited.value, Date.now());
  }

  async #restore(): Promise<void> {
    const visited = await this.#reader.saved(VISITED_PATH, (raw) => raw as string[]);
    const own = await this.#reader.saved(MY_REPOSITORIES_PATH, parseRepositories);
    this.#visited.value = visited?.data ?? [];
    this.#own.value = own?.data ?? [];
  }
}
