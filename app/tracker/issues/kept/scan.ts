import type { IssueComment, IssueSummary } from '../../github/types.ts';
import { arrange, matches, toRow } from '../../search/filter.ts';
import type { IssueIndex } from '../../search/issue-index.ts';
import { NEWEST_FIRST } from '../../search/order.ts';
import type { Query } from '../../search/query.ts';
import { withPending, type Searchable } from '../../search/searchable.ts';
import type { Rows, SearchResults } from './types.ts';

const CHECKED_AT_ONCE = 100;

/** A repository, as much of it as has been read into memory. */
export interface ScanSource {
  index: IssueIndex;
  /** Adds the next newest issues to the index, and returns them. Null once all are in. */
  loadMore(): Promise<Searchable[] | null>;
  /** The item with its whole text, which an abridged index does not have. */
  whole(item: Searchable): Promise<Searchable>;
}

/** One search of a kept repository. It goes in steps, so that rows can be shown before the count. */
export class Scan {
  readonly #source: ScanSource;
  readonly #query: Query;
  readonly #pending: IssueComment[];
  readonly #rows = new Map<Searchable, IssueSummary>();
  readonly #found: Searchable[];
  readonly #doubtful: Searchable[];
  #isPartial = true;

  constructor(source: ScanSource, query: Query, pending: IssueComment[]) {
    this.#source = source;
    this.#query = query;
    this.#pending = pending;
    const { found, doubtful } = source.index.search(query, pending);
    this.#found = found;
    this.#doubtful = arrange(doubtful, query, NEWEST_FIRST);
  }

  /** Takes at least one step, unless the search is complete. */
  async runFor(milliseconds: number): Promise<void> {
    const deadline = performance.now() + milliseconds;
    while (this.#isPartial) {
      await (this.#doubtful.length > 0 ? this.#checkDoubtful() : this.#searchUnread());
      if (performance.now() >= deadline) break;
    }
  }

  async results({ offset, limit }: Rows): Promise<SearchResults> {
    const sort = this.#query.sort ?? NEWEST_FIRST;
    const isPartial = this.#isPartial;
    // The newest are searched first, so in any other order the top row may be the last one found.
    const isOrderKnown = !isPartial || (sort.by === 'created' && !sort.ascending);
    const listed = isOrderKnown ? arrange(this.#found, this.#query, sort) : [];
    const rows = listed.slice(offset, offset + limit).map((item) => this.#rowOf(item));
    return { total: this.#found.length, issues: await Promise.all(rows), isPartial };
  }

  async #searchUnread(): Promise<void> {
    const items = await this.#source.loadMore();
    this.#isPartial = items !== null;
    const { found, doubtful } = this.#source.index.search(this.#query, this.#pending, items ?? []);
    this.#found.push(...found);
    this.#doubtful.push(...doubtful);
  }

  async #checkDoubtful(): Promise<void> {
    const check = async (item: Searchable) => {
      if (matches(await this.#whole(item), this.#query)) this.#found.push(item);
    };
    await Promise.all(this.#doubtful.splice(0, CHECKED_AT_ONCE).map(check));
  }

  async #rowOf(item: Searchable): Promise<IssueSummary> {
    const row = this.#rows.get(item) ?? toRow(await this.#whole(item), this.#query);
    this.#rows.set(item, row);
    return row;
  }

  async #whole(item: Searchable): Promise<Searchable> {
    return withPending(await this.#source.whole(item), this.#pending);
  }
}
