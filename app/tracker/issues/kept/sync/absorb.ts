import type { Issue, IssueComment } from '../../../github/types.ts';
import type { Edit } from '../edit.ts';
import { KeptError } from '../problems.ts';
import type { Coverage } from './cursor.ts';
import type { Run } from './run.ts';

/** Saves a page of issues, and notes the saved ones that it should have held but did not. */
export async function absorbIssues(
  edit: Edit,
  items: Issue[],
  covered: Coverage | null,
  state: 'open' | 'all',
  { maxIssues, settledBefore }: Run,
): Promise<void> {
  const { kept, plan } = edit;
  const listed = new Set(items.map(({ number }) => number));
  const pulls = items.filter(({ pullRequest }) => pullRequest);
  await edit.savePulls(pulls);
  plan.openPulls = [
    ...plan.openPulls.filter((number) => !listed.has(number)),
    ...pulls.filter(({ state }) => state === 'open').map(({ number }) => number),
  ];

  const issues = items.filter(({ pullRequest }) => !pullRequest);
  const held = kept.open + kept.closed;
  const previous = await edit.saveIssues(issues);
  if (kept.open + kept.closed > Math.max(maxIssues, held)) {
    const limit = maxIssues.toLocaleString('en');
    const message = `${kept.repo} has more than ${limit} issues, the most that can be kept offline. The ones saved so far stay readable; remove it to browse it online instead.`;
    throw new KeptError('too-large', message);
  }

  const missing = new Set(plan.missing.filter((number) => !listed.has(number)));
  issues.forEach((issue, index) => {
    const before = previous[index];
    plan.expected.comments += issue.commentCount - (before?.commentCount ?? 0);
    if (!before) return;
    // Either the list is lagging or our copy is wrong. Only asking directly can tell.
    if (before.updatedAt > issue.updatedAt) missing.add(issue.number);
    // Renaming a label or an account changes many issues but not their dates, so ask for a sweep.
    const undated = before.updatedAt === issue.updatedAt && issue.updatedAt < settledBefore;
    if (undated && namesIn(before) !== namesIn(issue) && plan.sweep?.state !== 'all')
      plan.sweptAt = 0;
  });
  if (covered) {
    const shown = new Set(covered.keys);
    const absent = (await edit.updatedWithin(covered.from, covered.before)).filter(
      (number) => !shown.has(number),
    );
    const states = await Promise.all(
      absent.map(async (number) => (await edit.issue(number))?.state),
    );
    for (const number of absent.filter((_, index) => state === 'all' || states[index] === state))
      missing.add(number);
  }
  plan.missing = [...missing];
}

function namesIn({ labels, author, assignees, milestone }: Issue): string {
  const people = [author, ...assignees].map((user) => user?.login);
  return JSON.stringify([labels.map(({ name }) => name), people, milestone]);
}

/** Saves the page of newest comments. An issue whose comment has vanished from it is marked for a check. */
export async function absorbNewestComments(
  edit: Edit,
  comments: IssueComment[],
  { from, keys }: Coverage,
): Promise<void> {
  const { plan } = edit;
  const dropped = plan.recentComments.filter(
    ({ id, updatedAt }) => updatedAt >= from && !keys.includes(id),
  );
  plan.doubted = [...new Set([...plan.doubted, ...dropped.map(({ issueNumber }) => issueNumber)])];
  plan.recentComments = comments.map(({ id, issueNumber, updatedAt }) => ({
    id,
    issueNumber,
    updatedAt,
  }));
  await edit.saveComments(comments);
}
