import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import type { RecordedIssue } from '../recorded-issues.ts';
import type { World } from '../world.ts';

const UNNAMED_REPOSITORY = 'recorded/issues';

/**
 * Takes only the text, names and dates. Links, avatars and ids are this server's own, and the
 * comment count is 0, because a list of issues holds none of their comments.
 */
export function addRecordedIssues(world: World, issues: RecordedIssue[]): void {
  for (const issue of issues) {
    const name = repositoryName(issue);
    const repository =
      world.find(name) ??
      world.addRepository(name, {
        description: 'A recording, on the practice GitHub. Changes stay on this computer.',
        collaborators: [PRACTICE_LOGIN, OTHER_LOGIN],
      });
    const assignees = (issue.assignees ?? (issue.assignee ? [issue.assignee] : [])).map(
      ({ login }) => login,
    );
    repository.settings.collaborators.push(
      ...assignees.filter((login) => !repository.canPush(login)),
    );

    const createdAt = issue.created_at ?? issue.updated_at ?? world.timestamp();
    const updatedAt = issue.updated_at ?? createdAt;
    // Pages that were recorded while things changed can hold an issue twice.
    if (updatedAt < (repository.contents.issues.get(issue.number)?.updatedAt ?? -Infinity))
      continue;
    const { number, title, body, state, locked } = issue;
    repository.addIssue({
      ...{ number, title, body, state, locked, assignees, createdAt, updatedAt },
      author: issue.user?.login ?? null,
      stateReason: issue.state_reason,
      closedAt: state === 'closed' ? (issue.closed_at ?? updatedAt) : null,
      labels: issue.labels.map((label) => repository.label(label.name, label).name),
      milestone: issue.milestone?.title ?? null,
      pullRequest: Boolean(issue.pull_request),
    });
  }
}

function repositoryName({ repository_url, html_url, url }: RecordedIssue): string {
  const link = (repository_url ?? html_url ?? url ?? '').trim();
  return /\/([\w.-]+\/[\w.-]+?)(\/(issues|pull)\/\d+)?\/?$/.exec(link)?.[1] ?? UNNAMED_REPOSITORY;
}
