import type { RecordedIssue } from '../recorded-issues.ts';
import type { Repository } from '../repository.ts';
import type { World } from '../world.ts';

const UNNAMED_REPOSITORY = 'recorded/issues';
const DESCRIPTION = 'A recording, on the practice GitHub. Changes stay on this computer.';

/**
 * Takes only the text, names and dates. Links, avatars and ids are this server's own, and an issue
 * counts only the comments that the recording holds.
 */
export function addRecordedIssues(world: World, issues: RecordedIssue[]): void {
  for (const issue of issues) {
    const name = repositoryName(issue);
    const repository = world.find(name) ?? world.addRepository(name, { description: DESCRIPTION });
    addIssue(repository, issue, world.timestamp());
  }
}

function addIssue(repository: Repository, issue: RecordedIssue, now: number): void {
  const assigned = issue.assignees ?? (issue.assignee ? [issue.assignee] : []);
  const assignees = assigned.map(({ login }) => login);
  repository.settings.collaborators.push(
    ...assignees.filter((login) => !repository.canPush(login)),
  );

  const { number, title, body, locked, comments } = issue;
  const createdAt = issue.created_at ?? issue.updated_at ?? comments[0]?.created_at ?? now;
  const updatedAt = issue.updated_at ?? issue.closed_at ?? createdAt;
  // Pages that were recorded while things changed can hold an issue twice.
  if (updatedAt < (repository.contents.issues.get(number)?.updatedAt ?? -Infinity)) return;
  for (const { id } of repository.comments(number)) repository.deleteComment(id);

  const closed = isClosed(issue);
  const mergedAt = issue.merged_at ?? (issue.state === 'merged' ? updatedAt : null);
  repository.addIssue(
    {
      ...{ number, title, body, locked, assignees, createdAt, updatedAt, mergedAt },
      author: loginOf(issue),
      state: closed ? 'closed' : 'open',
      stateReason: issue.state_reason,
      closedAt: closed ? (issue.closed_at ?? updatedAt) : null,
      labels: issue.labels.map((label) => repository.label(label.name, label).name),
      milestone: issue.milestone?.title ?? null,
      pullRequest: Boolean(issue.pull_request ?? mergedAt) || /\/pull\/\d+$/.test(issue.url ?? ''),
    },
    { actor: loginOf({ user: issue.closed_by }) },
  );
  for (const comment of comments) {
    const writtenAt = comment.created_at ?? createdAt;
    repository.addComment(number, {
      body: comment.body,
      author: loginOf(comment),
      createdAt: writtenAt,
      updatedAt: comment.updated_at ?? writtenAt,
    });
  }
}

/** `gh` writes only the fields that were asked for, so the state may have to be worked out. */
function isClosed({ state, closed, state_reason, closed_at, merged_at }: RecordedIssue): boolean {
  if (state) return state !== 'open';
  return closed ?? (state_reason ? state_reason !== 'reopened' : Boolean(closed_at ?? merged_at));
}

/** `gh` gives a deleted account an empty login, and calls a bot `app/NAME`. */
function loginOf({ user }: Pick<RecordedIssue, 'user'>): string | null {
  return user?.login.replace(/^app\/(.+)/, '$1[bot]') || null;
}

function repositoryName({ repository, repository_url, html_url, url }: RecordedIssue): string {
  if (repository) return repository.nameWithOwner;
  const link = (repository_url ?? html_url ?? url ?? '').trim();
  return /\/([\w.-]+\/[\w.-]+?)(\/(issues|pull)\/\d+)?\/?$/.exec(link)?.[1] ?? UNNAMED_REPOSITORY;
}
