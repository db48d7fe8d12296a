import { sameName } from '../../../github/names.ts';
import type { IssueComment } from '../../../github/types.ts';
import { changedBetween, readThreads } from '../changes.ts';
import { commentProgress } from './feeds.ts';
import type { Run } from './run.ts';

/**
 * Asks GitHub directly about each issue that a list left out, or whose comments do not add up.
 * `readAllComments` adds every changed issue that has comments, for when GitHub cannot list them.
 */
export async function settleDoubts(run: Run, { readAllComments = false } = {}): Promise<void> {
  const { id, revision } = run.kept;
  const changed = await changedBetween(run.database, id, run.plan.countedAt, revision);
  const doubts = new Set([...run.plan.missing, ...run.plan.doubted]);
  for await (const threads of readThreads(run.database, id, changed)) {
    for (const { issue, comments } of threads) {
      const mayBeEdited = readAllComments && comments.length > 0;
      if (mayBeEdited || issue.commentCount !== comments.length) doubts.add(issue.number);
    }
  }
  if (doubts.size === 0 && run.plan.countedAt === revision) return;

  await run.save(({ plan }) =>
    Object.assign(plan, { missing: [], doubted: [...doubts], countedAt: revision }),
  );
  for (const number of doubts) {
    await recheckIssue(run, number);
    // Otherwise saving these comments would count as a change, and they would be read again.
    if (readAllComments) await run.save(({ plan, kept }) => (plan.countedAt = kept.revision));
  }
}

/** Makes one issue and its comments match GitHub, or removes them if they have left. */
export async function recheckIssue(run: Run, number: number): Promise<void> {
  const { id, repo } = run.kept;
  const saved = await run.database.get('issues', [id, number]);
  const found = saved && (await run.remote.issue(repo, number));
  // Under another name it is either transferred, with a new id, or in a renamed repository.
  const here =
    found?.number === number && (sameName(found.repo, repo) || found.id === saved?.issue.id);
  const comments = here && found.commentCount > 0 ? await run.remote.comments(repo, number) : [];

  await run.save(async (edit) => {
    const { plan } = edit;
    plan.doubted = plan.doubted.filter((doubted) => doubted !== number);
    if (edit.kept.syncedAt === null) edit.kept.progress = commentProgress(edit);
    if (!saved) return;
    if (!here || !comments) return edit.setIssue(number);
    // A write that was confirmed while we waited is newer than this answer.
    const overtaken = (await edit.issue(number))?.updatedAt !== saved.issue.updatedAt;
    await (overtaken ? edit.saveIssues([found]) : edit.setIssue(number, found));
    // A short list may be lagging, but some issues always count more comments than are listed.
    const lagging = comments.length < found.commentCount && found.updatedAt > run.settledBefore;
    await edit.changeComments(number, (before) => {
      const own = comments.filter(({ issueNumber }) => issueNumber === number);
      return lagging ? [...own, ...laterThan(own, before)] : own;
    });
  });
}

function laterThan(listed: IssueComment[], saved: IssueComment[]): IssueComment[] {
  const last = Math.max(0, ...listed.map(({ id }) => id));
  return saved.filter(({ id }) => id > last);
}
