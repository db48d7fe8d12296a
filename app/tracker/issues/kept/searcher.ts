import type { IssueComment, IssueSummary } from '../../github/types.ts';
import { arrange, matches, toRow } from '../../search/filter.ts';
import { IssueIndex, type Facets } from '../../search/issue-index.ts';
import { NEWEST_FIRST } from '../../search/order.ts';
import { parseQuery, type Query } from '../../search/query.ts';
import { toSearchable, withPending, type Searchable } from '../../search/searchable.ts';
import { changedBetween, readThreads } from './changes.ts';
import type { Database } from './database.ts';
import { readThread, withCurrentName } from './reads.ts';
import type { KeptRepository, SearchOptions, SearchResults, Thread } from './types.ts';

interface Loaded {
  kept: KeptRepository;
  revision: number;
  index: IssueIndex;
  /** The issues that have yet to be read into the index, newest first. */
  unread: AsyncIterator<Thread[], void>;
  scan?: Scan;
}

/** The latest search, which carries on from where it was when it is asked for again. */
interface Scan {
  key: string;
  query: Query;
  found: Searchable[];
  /** Null once every issue has been searched. */
  rest: AsyncIterator<Searchable[], void> | null;
  rows: Map<Searchable, IssueSummary>;
}

/** Searches kept repositories. Only the one searched last is held in memory. */
export class Searcher {
  readonly #database: Database;
  readonly #login: string | null;
  readonly #plainCharacters: number | undefined;
  #loaded: Loaded | null = null;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(database: Database, login: string | null, plainCharacters?: number) {
    this.#database = database;
    this.#login = login;
    this.#plainCharacters = plainCharacters;
  }

  search(kept: KeptRepository, text: string, options: SearchOptions): Promise<SearchResults> {
    const { offset, limit, pending = [], loadForMs = Infinity } = options;
    return this.#inTurn(kept, async (loaded) => {
      const scan = await this.#scan(loaded, text, pending, loadForMs);
      const { query, found, rows } = scan;
      const isPartial = scan.rest !== null;
      const sort = query.sort ?? NEWEST_FIRST;
      // The newest are searched first, so in any other order the top row may be the last one found.
      if (isPartial && (sort.by !== 'created' || sort.ascending)) {
        return { total: found.length, issues: [], isPartial };
      }
      const wanted = arrange(found, query, sort).slice(offset, offset + limit);
      const issues = await Promise.all(
        wanted.map(async (item) => {
          const row =
            rows.get(item) ?? toRow(withPending(await this.#whole(kept, item), pending), query);
          rows.set(item, row);
          return row;
        }),
      );
      return { total: found.length, issues, isPartial };
    });
  }

  facets(kept: KeptRepository): Promise<Facets> {
    return this.#inTurn(kept, async (loaded) => {
      await this.#scan(loaded, '', [], Infinity);
      return loaded.index.facets();
    });
  }

  /** One at a time, so that two calls never load the same issues. */
  #inTurn<T>(kept: KeptRepository, read: (loaded: Loaded) => Promise<T>): Promise<T> {
    const result = this.#queue.then(async () => read(await this.#upToDate(kept)));
    this.#queue = result.catch(() => (this.#loaded = null));
    return result;
  }

  async #scan(loaded: Loaded, text: string, pending: IssueComment[], forMs: number): Promise<Scan> {
    const key = JSON.stringify([text, pending, loaded.revision]);
    if (loaded.scan?.key !== key) {
      const query = parseQuery(text, this.#login);
      const found = loaded.index.search(query, pending);
      const rest = searchTheRest(loaded, query, pending);
      loaded.scan = { key, query, found, rest, rows: new Map() };
    }
    const { scan } = loaded;
    const deadline = performance.now() + forMs;
    while (scan.rest) {
      const step = await scan.rest.next();
      if (step.done) scan.rest = null;
      else scan.found = scan.found.concat(step.value);
      if (performance.now() >= deadline) break;
    }
    return scan;
  }

  /** For a snippet of compressed text, one issue is quicker to read again than a pack to open. */
  async #whole(kept: KeptRepository, item: Searchable): Promise<Searchable> {
    if (item.passages.length > 0) return item;
    const thread = await readThread(this.#database, kept.id, item.issue.number);
    return thread ? toSearchable(withCurrentName(kept, thread.issue), thread.comments) : item;
  }

  /** Applies what has changed since the last search, or starts afresh if that is not known. */
  async #upToDate(kept: KeptRepository): Promise<Loaded> {
    const identity = ({ id, keptAt, repo }: KeptRepository) => `${id} ${keptAt} ${repo}`;
    const loaded =
      this.#loaded && identity(this.#loaded.kept) === identity(kept) ? this.#loaded : null;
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
      const index = new IssueIndex(this.#plainCharacters);
      return (this.#loaded = { kept, revision, index, unread: threads });
    }
    for (const number of changed) loaded.index.delete(number);
    for await (const batch of threads) await loaded.index.makeRoom(addTo(loaded, batch));
    return Object.assign(loaded, { revision });
  }
}

/** Yields the matches in each pack, and then in each batch of issues as it is read in. */
async function* searchTheRest(
  loaded: Loaded,
  query: Query,
  pending: IssueComment[],
): AsyncGenerator<Searchable[], void> {
  yield* loaded.index.searchPacks(query, pending);
  // Not `for await`, which would end `unread` for the searches that follow.
  for (let batch; !(batch = await loaded.unread.next()).done;) {
    const items = addTo(loaded, batch.value);
    const found = items.filter((item) => matches(withPending(item, pending), query));
    await loaded.index.makeRoom(items);
    yield found;
  }
}

/** Passes over an issue that is in the index already, because it changed before its turn came. */
function addTo({ kept, index }: Loaded, threads: Thread[]): Searchable[] {
  return threads
    .filter(({ issue }) => !index.has(issue.number))
    .map(({ issue, comments }) => index.set(withCurrentName(kept, issue), comments));
}
