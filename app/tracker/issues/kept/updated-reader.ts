import type { Issue } from '../../github/types.ts';
import type { StateFilter } from '../types.ts';
import { startingWith, type Database } from './database.ts';
import { withCurrentName } from './reads.ts';
import type { Rows, SearchResults } from './types.ts';

const BATCH = 100;

/**
 * Reads the most recently updated first, straight from an index. That index has both states, so a
 * row can be found only by reading those above it, and they are remembered for the next call.
 */
export class UpdatedReader {
  #read = { list: '', issues: [] as Issue[], below: [] as IDBValidKey };

  async read(
    database: Database,
    id: number,
    state: StateFilter,
    { offset, limit }: Rows,
  ): Promise<SearchResults> {
    const transaction = database.transaction(['repositories', 'issues']);
    const kept = await transaction.objectStore('repositories').get(id);
    if (!kept) return { total: 0, issues: [] };
    const total = state === 'all' ? kept.open + kept.closed : kept[state];

    const index = transaction.objectStore('issues').index('updated');
    const list = [id, state, kept.keptAt, kept.revision].join();
    const top = { list, issues: [], below: startingWith(id).upper as IDBValidKey };
    let { issues, below } = this.#read.list === list ? this.#read : top;
    while (issues.length < Math.min(offset + limit, total)) {
      // `getAll` reads only upwards, so a cursor finds where the batch begins.
      const cursor = await index.openKeyCursor(IDBKeyRange.bound([id], below, false, true), 'prev');
      const from = (await cursor?.advance(BATCH))?.key ?? [id];
      const batch = await index.getAll(IDBKeyRange.bound(from, below, false, true));
      const read = batch.reverse().map(({ issue }) => issue);
      issues = [...issues, ...read.filter((issue) => state === 'all' || issue.state === state)];
      if (from.length === 1) break;
      below = from;
    }
    this.#read = { list, issues, below };
    const rows = issues.slice(offset, offset + limit);
    return { total, issues: rows.map((issue) => withCurrentName(kept, issue)) };
  }
}
