import { toRow } from '../../search/filter.ts';
import { IssueIndex, type Facets } from '../../search/issue-index.ts';
import { parseQuery } from '../../search/query.ts';
import { changedBetween, readThreads } from './changes.ts';
import type { Database } from './database.ts';
import { withCurrentName } from './reads.ts';
import type { KeptRepository, SearchOptions, SearchResults, Thread } from './types.ts';

interface Loaded {
  identity: string;
  revision: number;
  index: IssueIndex;
  /** The issues that have yet to be read into the index, newest first. Null once all are in. */
  unread: AsyncGenerator<Thread[], void> | null;
}

/** Searches kept repositories. Only the one searched last is held in memory. */
export class Searcher {
  readonly #database: Database;
  readonly #login: string | null;
  #loaded: Loaded | null = null;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(database: Database, login: string | null) {
    this.#database = database;
    this.#login = login;
  }

  search(kept: KeptRepository, text: string, options: SearchOptions): Promise<SearchResults> {
    const { offset, limit, pending, loadForMs = Infinity } = options;
    return this.#withIndex(kept, loadForMs, ({ index, unread }) => {
      const query = parseQuery(text, this.#login);
      const found = index.search(query, pending);
      const issues = found.slice(offset, offset + limit).map((item) => toRow(item, query));
      return { total: found.length, issues, isPartial: unread !== null };
    });
  }

  facets(kept: KeptRepository): Promise<Facets> {
    return this.#withIndex(kept, Infinity, ({ index }) => index.facets());
  }

  /** One at a time, so that two calls never load the same issues. */
  #withIndex<T>(kept: KeptRepository, loadForMs: number, read: (loaded: Loaded) => T): Promise<T> {
    const result = this.#queue.then(async () => {
      const loaded = await this.#upToDate(kept);
      const deadline = performance.now() + loadForMs;
      while (loaded.unread) {
        const batch = await loaded.unread.next();
        if (batch.done) loaded.unread = null;
        else addTo(loaded.index, kept, batch.value);
        if (performance.now() >= deadline) break;
      }
      return read(loaded);
    });
    this.#queue = result.catch(() => (this.#loaded = null));
    return result;
  }

  /** Applies what has changed since the last search, or starts afresh if that is not known. */
  async #upToDate(kept: KeptRepository): Promise<Loaded> {
    const identity = `${kept.id} ${kept.keptAt} ${kept.repo}`;
    const loaded = this.#loaded?.identity === identity ? this.#loaded : null;
    if (loaded && loaded.revision >= kept.revision) return loaded;

    // Read before the issues, so that whatever changes while they load is picked up next time.
    const { revision } = (await this.#database.get('repositories', kept.id)) ?? kept;
    const changed = await changedBetween(
      this.#database,
      kept.id,
      loaded?.revision ?? null,
      revision,
    );
    const threads = readThreads(this.#database, kept.id, changed);
    if (!loaded || !changed) {
      return (this.#loaded = { identity, revision, index: new IssueIndex(), unread: threads });
    }
    for (const number of changed) loaded.index.delete(number);
    for await (const batch of threads) addTo(loaded.index, kept, batch);
    return Object.assign(loaded, { revision });
  }
}

function addTo(index: IssueIndex, kept: KeptRepository, threads: Thread[]): void {
  for (const { issue, comments } of threads) index.set(withCurrentName(kept, issue), comments);
}
