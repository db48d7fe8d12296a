import { isFailure } from '../../../github/failure.ts';
import type { Run } from './run.ts';

const SMALLER_SIZES = [30, 10];
/** After this long the usual size is tried again, in case the trouble was GitHub's and has passed. */
const REDUCED_FOR_MS = 60 * 60_000;

/**
 * On a large repository GitHub can time out on the same page every time. This calls `read` with
 * smaller and smaller pages until it works, and rejects if the smallest fails too.
 */
export async function withSmallerPages<T>(
  run: Run,
  name: 'issues' | 'comments',
  read: (pageSize: number) => Promise<T>,
): Promise<T> {
  const { reduced } = run.plan[name];
  const pageSize =
    reduced && run.startedAt < reduced.until ? reduced.pageSize : run.remote.pageSize;
  try {
    return await read(pageSize);
  } catch (error) {
    const smaller = SMALLER_SIZES.find((size) => size < pageSize);
    if (!timedOut(error) || !smaller) throw error;
    await run.save(({ plan }) => {
      plan[name].reduced = { pageSize: smaller, until: run.startedAt + REDUCED_FOR_MS };
      // A cursor can hold the URL of its next page, and that URL holds the old size.
      for (const part of [plan[name], plan.sweep]) {
        if (part) part.cursor = { since: part.cursor.since };
      }
    });
    return withSmallerPages(run, name, read);
  }
}

export function timedOut(error: unknown): boolean {
  return isFailure(error, 'server') && (error.status === 502 || error.status === 504);
}
