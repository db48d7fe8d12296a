import type { Database } from './database.ts';
import { readThread } from './reads.ts';
import type { Thread } from './types.ts';

export const LOGGED_REVISIONS = 200;
/** Small, so that a search shows its first rows soon, and a batch's text is freed soon after use. */
const BATCH = 125;

/** The issues touched after one revision and up to another, or null if that is no longer known. */
export async function changedBetween(
  database: Database,
  id: number,
  from: number | null,
  to: number,
): Promise<number[] | null> {
  if (from === null) return null;
  if (from >= to) return [];
  const logged = await database.getAll('changes', IDBKeyRange.bound([id, from + 1], [id, to]));
  return logged.length === to - from ? [...new Set(logged.flat())] : null;
}

/** The issues with these numbers, or else all of them, a batch at a time to keep memory flat. */
export async function* readThreads(
  database: Database,
  id: number,
  numbers: number[] | null,
): AsyncGenerator<Thread[], void> {
  if (numbers === null) return yield* readAllThreads(database, id);
  for (let start = 0; start < numbers.length; start += BATCH) {
    const batch = numbers.slice(start, start + BATCH);
    const threads = await Promise.all(batch.map((number) => readThread(database, id, number)));
    yield threads.filter((thread) => thread !== undefined);
  }
}

/** From the highest number down, so that a search can show the newest matches first. */
async function* readAllThreads(database: Database, id: number): AsyncGenerator<Thread[], void> {
  for (let below = Infinity; ;) {
    const transaction = database.transaction(['issues', 'comments']);
    const issues = transaction.objectStore('issues');
    const rest = IDBKeyRange.bound([id], [id, below], false, true);
    const highest = (await issues.openKeyCursor(rest, 'prev'))?.key[1];
    if (highest === undefined) return;
    below = highest - BATCH + 1;
    const range = IDBKeyRange.bound([id, below], [id, highest]);
    const [stored, lists] = await Promise.all([
      issues.getAll(range),
      transaction.objectStore('comments').getAll(range),
    ]);
    // A request holds its result until a full collection. Emptying it lets the text go at once.
    const byNumber = new Map(
      lists.splice(0).map((comments) => [comments[0]?.issueNumber, comments]),
    );
    const threads = stored.splice(0).map(({ issue }) => ({
      issue,
      comments: byNumber.get(issue.number) ?? [],
    }));
    yield threads.reverse();
  }
}
