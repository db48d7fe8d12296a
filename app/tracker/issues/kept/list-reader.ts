import type { IssueState } from '../../github/types.ts';
import { startingWith, type Database } from './database.ts';
import { withCurrentName } from './reads.ts';
import type { Rows, SearchResults } from './types.ts';

/** IndexedDB reaches an offset by counting rows, so the key of every 200th is remembered. */
const STRIDE = 200;

/** Reads newest first, straight from an index. The first rows cost the same however many follow. */
export class ListReader {
  #bookmarks = { list: '', keys: [] as IDBValidKey[] };

  async read(
    database: Database,
    id: number,
    state: IssueState,
    { offset, limit }: Rows,
  ): Promise<SearchResults> {
    const transaction = database.transaction(['repositories', 'issues']);
    const kept = await transaction.objectStore('repositories').get(id);
    const total = kept?.[state] ?? 0;
    if (!kept || limit <= 0 || offset >= total) return { total, issues: [] };

    const index = transaction.objectStore('issues').index('listed');
    const from = (key: IDBValidKey) => IDBKeyRange.bound(key, startingWith(id, state).upper);
    const keyAfter = async (key: IDBValidKey, rows: number) =>
      rows === 0
        ? key
        : ((await (await index.openKeyCursor(from(key)))?.advance(rows))?.key ?? key);

    const list = [id, state, kept.keptAt, kept.revision].join();
    if (this.#bookmarks.list !== list) this.#bookmarks = { list, keys: [[id, state]] };
    const { keys } = this.#bookmarks;
    const nearest = Math.floor(offset / STRIDE);
    for (let known = keys.length; known <= nearest; known++) {
      keys[known] = await keyAfter(keys[known - 1] as IDBValidKey, STRIDE);
    }
    const first = await keyAfter(keys[nearest] as IDBValidKey, offset % STRIDE);
    const rows = await index.getAll(from(first), limit);
    return { total, issues: rows.map(({ issue }) => withCurrentName(kept, issue)) };
  }
}
