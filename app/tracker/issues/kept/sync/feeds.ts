import type { Edit } from '../edit.ts';
import type { KeptProgress } from '../types.ts';
import { absorbIssues, absorbNewestComments } from './absorb.ts';
import { advance, keyOf, nextSecond, type Coverage, type Listed } from './cursor.ts';
import type { Cursor, Plan } from './plan.ts';
import { commentList, issueList, type List } from './remote.ts';
import type { Run } from './run.ts';
import { withSmallerPages } from './smaller-pages.ts';

interface Feed<T extends Listed> {
  name: 'issues' | 'comments';
  list: List<T>;
  saveNewest(edit: Edit, items: T[], covered: Coverage): Promise<void>;
  save(edit: Edit, items: T[], covered: Coverage | null): Promise<void>;
}

/** Brings the issues up to date. Resolves with true if that took a walk through the list. */
export function syncIssues(run: Run): Promise<boolean> {
  return withSmallerPages(run, 'issues', (pageSize) =>
    catchUp(run, {
      name: 'issues',
      list: issueList(run.kept.repo, 'all', pageSize),
      saveNewest(edit, items, covered) {
        const { expected } = edit.plan;
        expected.items = Math.max(expected.items, ...covered.keys);
        return absorbIssues(edit, items, covered, 'all', run);
      },
      async save(edit, items, covered) {
        await absorbIssues(edit, items, covered, 'all', run);
        edit.kept.progress = issueProgress('issues', edit.plan, items.length);
      },
    }),
  );
}

export function syncComments(run: Run): Promise<boolean> {
  return withSmallerPages(run, 'comments', (pageSize) =>
    catchUp(run, {
      name: 'comments',
      list: commentList(run.kept.repo, pageSize),
      saveNewest: absorbNewestComments,
      async save(edit, items) {
        await edit.saveComments(items);
        edit.kept.progress = commentProgress(edit);
      },
    }),
  );
}

/** Reads the list of issues again, if the plan has a sweep under way. */
export function finishSweep(run: Run): Promise<void> {
  return withSmallerPages(run, 'issues', (pageSize) => walkSweep(run, pageSize));
}

async function walkSweep(run: Run, pageSize: number): Promise<void> {
  while (run.plan.sweep) {
    const { state, cursor } = run.plan.sweep;
    const page = await run.remote.pageAt(issueList(run.kept.repo, state, pageSize), cursor);
    const step = advance(cursor, page, knownClock(run, 'issues'));
    await run.save(async (edit) => {
      await absorbIssues(edit, page.items, step.covered, state, run);
      edit.plan.sweep = step.done ? null : { state, cursor: step.cursor };
      edit.kept.progress = issueProgress('checking', edit.plan, page.items.length);
    });
  }
}

/**
 * Reads the most recently updated page, whose URL never changes, so that an ETag can make it free.
 * Only if that page does not reach back to the cursor is the gap walked.
 */
async function catchUp<T extends Listed>(run: Run, feed: Feed<T>): Promise<boolean> {
  const { name, list } = feed;
  const resumed = await walk(run, feed);
  const page = await run.remote.newest(list, run.plan[name].etag);
  if (!page) return resumed;

  const { items, next, etag } = page;
  const [newest, oldest] = [items[0]?.updatedAt ?? '', items.at(-1)?.updatedAt];
  const from = next && oldest ? nextSecond(oldest) : '';
  await run.save(async (edit) => {
    await feed.saveNewest(edit, items, { from, before: null, keys: items.map(keyOf) });
    const { cursor } = edit.plan[name];
    const behind = from > cursor.since;
    edit.plan[name] = {
      ...edit.plan[name],
      etag,
      newest,
      behind,
      cursor: behind ? cursor : resting(run, { since: newest }),
    };
  });
  return (await walk(run, feed)) || resumed;
}

async function walk<T extends Listed>(run: Run, feed: Feed<T>): Promise<boolean> {
  const { name, list } = feed;
  const needed = run.plan[name].behind;
  while (run.plan[name].behind) {
    const start = run.plan[name].cursor;
    const page = await run.remote.pageAt(list, start);
    const { cursor, covered, done, unsettled } = advance(start, page, knownClock(run, name));
    await run.save(async (edit) => {
      await feed.save(edit, page.items, covered);
      // The walk may have seen things that the newest page, as last read, did not hold.
      const outdated = unsettled || (done && cursor.since > edit.plan[name].newest);
      const etag = outdated ? null : edit.plan[name].etag;
      Object.assign(edit.plan[name], {
        etag,
        behind: !done,
        cursor: done && page.items.length > 0 ? resting(run, cursor) : cursor,
      });
    });
  }
  return needed;
}

function knownClock({ plan, settledBefore }: Run, name: 'issues' | 'comments'): string {
  return plan[name].newest > settledBefore ? plan[name].newest : settledBefore;
}

/** Where the next sync starts. It reads the last second again, unless that is long past. */
function resting(run: Run, { since }: Cursor): Cursor {
  return { since: since && since < run.settledBefore ? nextSecond(since) : since };
}

function issueProgress(
  phase: KeptProgress['phase'],
  { expected }: Plan,
  read: number,
): KeptProgress {
  expected.itemsRead += read;
  return { phase, fraction: share(expected.itemsRead, expected.items) };
}

export function commentProgress({ kept, plan }: Edit): KeptProgress {
  return { phase: 'comments', fraction: share(kept.comments, plan.expected.comments) };
}

function share(part: number, whole: number): number {
  return Math.min(1, part / Math.max(1, whole));
}
