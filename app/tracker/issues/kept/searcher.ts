import { IssueIndex, type Facets } from '../../search/issue-index.ts';
import { parseQuery } from '../../search/query.ts';
import { toSearchable, type Searchable } from '../../search/searchable.ts';
import { changedBetween, readThreads } from './changes.ts';
import type { Database } from './database.ts';
import { readThread, withCurrentName } from './reads.ts';
import { Scan, type ScanSource } from './scan.ts';
import type { KeptRepository, SearchOptions, SearchResults, Thread } from './types.ts';

/** A larger repository is abridged in memory. This is about 20,000 issues with two comments each. */
const WHOLE_TEXT_BYTES = 100_000_000;

interface Loaded extends ScanSource {
  identity: string;
  revision: number;
  /** The latest search carries on from where it was when it is asked for again. */
  latest?: { key: string; scan: Scan };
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
    const { pending = [], loadForMs = Infinity } = options;
    return this.#inTurn(kept, async (loaded) => {
      const key = JSON.stringify([text, pending, loaded.revision]);
      if (loaded.latest?.key !== key) {
        loaded.latest = { key, scan: new Scan(loaded, parseQuery(text, this.#login), pending) };
      }
      await loaded.latest.scan.runFor(loadForMs);
      return loaded.latest.scan.results(options);
    });
  }

  facets(kept: KeptRepository): Promise<Facets> {
    return this.#inTurn(kept, async (loaded) => {
      // A search that is under way would never see the issues that this loads.
      loaded.latest = undefined;
      while (await loaded.loadMore());
      return loaded.index.facets();
    });
  }

  /** One at a time, so that two calls never load the same issues. */
  #inTurn<T>(kept: KeptRepository, read: (loaded: Loaded) => Promise<T>): Promise<T> {
    const result = this.#queue.then(async () => read(await this.#upToDate(kept)));
    this.#queue = result.catch(() => (this.#loaded = null));
    return result;
  }

  /** Applies what has changed since the last search, or starts afresh if that is not known. */
  async #upToDate(kept: KeptRepository): Promise<Loaded> {
    const identity = `${kept.id} ${kept.keptAt} ${kept.repo} ${kept.bytes > WHOLE_TEXT_BYTES}`;
    const loaded = this.#loaded?.identity === identity ? this.#loaded : null;
    if (loaded && loaded.revision >= kept.revision) return loaded;

    // Read before the issues, so that whatever changes while they load is picked up next time.
    const { revision } = (await this.#database.get('repositories', kept.id)) ?? kept;
    const changed =
      loaded && (await changedBetween(this.#database, kept.id, loaded.revision, revision));
    if (!loaded || !changed) return (this.#loaded = { identity, revision, ...this.#open(kept) });
    for (const number of changed) loaded.index.delete(number);
    for await (const batch of readThreads(this.#database, kept.id, changed)) {
      addTo(loaded.index, kept, batch);
    }
    return Object.assign(loaded, { revision });
  }

  #open(kept: KeptRepository): ScanSource {
    const index = new IssueIndex({ isAbridged: kept.bytes > WHOLE_TEXT_BYTES });
    const unread = readThreads(this.#database, kept.id, null);
    return {
      index,
      async loadMore() {
        const batch = await unread.next();
        return batch.done ? null : addTo(index, kept, batch.value);
      },
      whole: async (item) => {
        if (!index.isAbridged) return item;
        const thread = await readThread(this.#database, kept.id, item.issue.number);
        return thread ? toSearchable(withCurrentName(kept, thread.issue), thread.comments) : item;
      },
    };
  }
}

/** Passes over an issue that is in the index already, because it changed before its turn came. */
function addTo(index: IssueIndex, kept: KeptRepository, threads: Thread[]): Searchable[] {
  return threads
    .filter(({ issue }) => !index.has(issue.number))
    .map(({ issue, comments }) => index.set(withCurrentName(kept, issue), comments));
}
