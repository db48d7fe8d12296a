import type { Database } from './database.ts';
import type { KeptRepository, Thread } from './types.ts';

export async function readThread(
  database: Database,
  id: number,
  number: number,
): Promise<Thread | undefined> {
  const transaction = database.transaction(['issues', 'comments']);
  const [stored, comments = []] = await Promise.all([
    transaction.objectStore('issues').get([id, number]),
    transaction.objectStore('comments').get([id, number]),
  ]);
  return stored && { issue: stored.issue, comments };
}

/** A rename updates only the repository's record, so each issue gets the name as it is read. */
export function withCurrentName<T extends { repo: string }>({ repo }: KeptRepository, issue: T): T {
  return { ...issue, repo };
}
