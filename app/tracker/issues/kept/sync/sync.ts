import { finishSweep, syncComments, syncIssues } from './feeds.ts';
import { settleDoubts } from './repair.ts';
import type { Run } from './run.ts';
import { timedOut } from './smaller-pages.ts';

const SWEEP_EVERY_MS = 7 * 24 * 60 * 60 * 1000;

export interface SyncOptions {
  /** Also reads every issue again, to find what was deleted or renamed without a trace. */
  thorough?: boolean;
  /** Syncs only if a tab began to and never finished. */
  takeOver?: boolean;
  /** The repository itself was read a moment ago. */
  justRead?: boolean;
}

/**
 * Makes a kept repository match GitHub, starting wherever the last attempt stopped. With little
 * changed it makes three requests: the repository, its newest issues and its newest comments.
 */
export async function synchronise(run: Run, { justRead, thorough }: SyncOptions): Promise<void> {
  if (thorough) await run.save(({ plan }) => (plan.sweptAt = 0));
  if (!justRead) await run.readRepository();
  await syncIssues(run);
  const comments = await syncComments(run).catch((error: unknown) => {
    if (timedOut(error)) return 'unlisted';
    throw error;
  });
  // Issues can change during a long walk through the comments.
  if (comments === true) await syncIssues(run);

  await finishSweep(run);
  if (run.startedAt - run.plan.sweptAt > SWEEP_EVERY_MS) await sweep(run, 'all');
  await settleDoubts(run, { readAllComments: comments === 'unlisted' });
  await reconcileOpenCount(run);

  await run.save(({ kept, plan }) => {
    Object.assign(kept, { state: 'ready', problem: null, progress: null, syncedAt: run.startedAt });
    plan.expected.itemsRead = 0;
  });
}

/** An issue that is deleted or transferred shows in no list, but an open one lowers the count. */
async function reconcileOpenCount(run: Run): Promise<void> {
  const difference = () => run.kept.open + run.plan.openPulls.length - run.plan.openOnGitHub || 0;
  const mayBeMissing = () => difference() !== 0 && difference() !== run.plan.unexplained;
  // The count was read first, and may just be older than the list.
  if (mayBeMissing()) await run.readRepository();
  if (mayBeMissing()) {
    await sweep(run, 'open');
    await settleDoubts(run);
  }
  if (difference() !== run.plan.unexplained)
    await run.save(({ plan }) => (plan.unexplained = difference()));
}

async function sweep(run: Run, state: 'open' | 'all'): Promise<void> {
  await run.save(({ plan }) => {
    plan.sweep = { state, cursor: { since: '' } };
    // The sweep lists them all again, without any that were deleted.
    plan.openPulls = [];
    plan.expected.itemsRead = 0;
    if (state === 'all') Object.assign(plan, { sweptAt: run.startedAt, countedAt: null });
  });
  await finishSweep(run);
}
