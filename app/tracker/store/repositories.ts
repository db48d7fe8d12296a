import { parseList, parseRepository } from '../github/shapes.ts';
import type { Repository } from '../github/types.ts';
import { sameRepo } from '../issues/kept/repo-name.ts';
import { perReader, type Reader } from './reader.ts';
import { Signal } from './signal.ts';

export const MY_REPOSITORIES_PATH = '/user/repos?sort=pushed&per_page=100';
const VISITED_PATH = '/offline-issues/visited';
const MAX_VISITED = 20;

export function parseRepositories(raw: unknown): Repository[] {
  return parseList(raw, parseRepository).filter(({ hasIssues }) => hasIssues);
}

export function distinctRepos(names: string[]): string[] {
  return names.filter((name, index) => names.findIndex((n) => sameRepo(n, name)) === index);
}

/** The repositories that the user most likely wants: those visited, then their own busiest. */
class LikelyRepositories {
  readonly names = new Signal<string[]>([]);
  readonly #reader: Reader;
  #restored: Promise<void> | undefined;
  #visited: string[] = [];
  #own: Repository[] = [];

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  async refresh(): Promise<void> {
    await (this.#restored ??= this.#restore());
    if (!this.#reader.session.user) return;
    // These are only suggestions, and the list on screen explains any failure.
    const own = await this.#reader.fresh(MY_REPOSITORIES_PATH, parseRepositories).catch(() => null);
    this.#own = own?.data ?? this.#own;
    this.#publish();
  }

  async visit(repo: string): Promise<void> {
    await (this.#restored ??= this.#restore());
    this.#visited = distinctRepos([repo, ...this.#visited]).slice(0, MAX_VISITED);
    this.#publish();
    await this.#reader.save(VISITED_PATH, this.#visited, Date.now());
  }

  async #restore(): Promise<void> {
    this.#visited = (await this.#reader.saved(VISITED_PATH, (raw) => raw as string[]))?.data ?? [];
    this.#own = (await this.#reader.saved(MY_REPOSITORIES_PATH, parseRepositories))?.data ?? [];
    this.#publish();
  }

  #publish(): void {
    this.names.value = distinctRepos([...this.#visited, ...this.#own.map(({ repo }) => repo)]);
  }
}

export const likelyRepositories = perReader((reader) => new LikelyRepositories(reader));
