import { IssueIndex, type Facets } from '../../search/issue-index.ts';
import { parseQuery } from '../../search/query.ts';
import { changedBetween, readThreads } from './changes.ts';
import type { Database } from './database.ts';
import { withCurrentName } from './reads.ts';
import type { KeptRepository, Rows, SearchResults } from './types.ts';

/** Searches kept repositories. Only the one searched last is held in memory. */
export class Searcher {
  readonly #database: Database;
  readonly #login: string | null;
  #loaded: { identity: string; revision: number; index: IssueIndex } | null = null;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(database: Database, login: string | null) {
    this.#database = database;
    this.#login = login;
  }

  search(kept: KeptRepository, text: string, { offset, limit }: Rows): Promise<SearchResults> {
    return this.#withIndex(kept, (index) => {
      const issues = index.search(parseQuery(text, this.#login));
      return { total: issues.length, issues: issues.slice(offset, offset + limit) };
    });
  }

  facets(kept: KeptRepository): Promise<Facets> {
    return this.#withIndex(kept, (index) => index.facets());
  }

  /** One at a time, so that nothing reads an index that is half loaded. */
  #withIndex<T>(kept: KeptRepository, read: (index: IssueIndex) => T): Promise<T> {
    const result = this.#queue.then(async () => read(await this.#upToDate(kept)));
    this.#queue = result.catch(() => (this.#loaded = null));
    return result;
  }

  async #upToDate(kept: KeptRepository): Promise<IssueIndex> {
    const identity = `${kept.id} ${kept.keptAt} ${kept.repo}`;
    const loaded = this.#loaded?.identity === identity ? this.#loaded : null;
    if (loaded && loaded.revision >= kept.revision) return loaded.index;

    // Read before the issues, so that whatever changes while they load is picked up next time.
    const { revision } = (await this.#database.get('repositories', kept.id)) ?? kept;
    const from = loaded && !loaded.index.isWasteful ? loaded.revision : null;
    const changed = await changedBetween(this.#database, kept.id, from, revision);
    const index = loaded && changed ? loaded.index : new IssueIndex();
    this.#loaded = { identity, revision, index };
    for (const number of changed ?? []) index.delete(number);
    for await (const threads of readThreads(this.#database, kept.id, changed)) {
      for (const { issue, comments } of threads) index.set(withCurrentName(kept, issue), comments);
    }
    return index;
  }
}
