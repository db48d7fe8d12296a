import type { IssueComment } from '../../../github/types.ts';
import { changedBetween, readThreads } from '../changes.ts';
import { sameRepo } from '../repo-name.ts';
import type { Run } from './run.ts';

/** Asks GitHub about each issue that is in doubt. Nothing is removed on the word of a list. */
export async function settleDoubts(run: Run): Promise<void> {
  const { id, revision } = run.kept;
  const changed = await changedBetween(run.database, id, run.plan.countedAt, revision);
  const doubts = new Set([...run.plan.missing, ...run.plan.doubted]);
  for await (const threads of readThreads(run.database, id, changed)) {
    for (const { issue, comments } of threads) {
      if (issue.commentCount !== comments.length) doubts.add(issue.number);
    }
  }
  if (doubts.size === 0 && run.plan.countedAt === revision) return;

  await run.save(({ plan }) =>
    Object.assign(plan, { missing: [], doubted: [...doubts], countedAt: revision }),
  );
  for (const number of doubts) await recheckIssue(run, number);
}

/** Makes one issue and its comments match GitHub, or removes them if they have left. */
export async function recheckIssue(run: Run, number: number): Promise<void> {
  const { id, repo } = run.kept;
  const saved = await run.database.get('issues', [id, number]);
  const found = saved && (await run.remote.issue(repo, number));
  // Under another name it is either transferred, with a new id, or in a renamed repository.
  const here =
    found?.number === number && (sameRepo(found.repo, repo) || found.id === saved?.issue.id);
  const comments = here && found.commentCount > 0 ? await run.remote.comments(repo, number) : [];

  await run.save(async (edit) => {
    const { plan } = edit;
    plan.doubted = plan.doubted.filter((doubted) => doubted !== number);
    if (!saved) return;
    if (!here || !comments) return edit.setIssue(number);
    // A write that was confirmed while we waited is newer than this answer.
    const overtaken = (await edit.issue(number))?.updatedAt !== saved.issue.updatedAt;
    await (overtaken ? edit.saveIssues([found]) : edit.setIssue(number, found));
    const lagging = comments.length < found.commentCount;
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
