/** Finds what an entry has already put on GitHub, by its hidden id. */
import type { GitHub } from '../../github/client.ts';
import { isFailure } from '../../github/failure.ts';
import { parseComments, parseIssue, parseList } from '../../github/shapes.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { Entry } from '../entry.ts';
import { hiddenIdOf } from '../hidden-id.ts';
import { inRepo, onIssue, readIssue, readPages } from './remote.ts';

/** How far this device's clock may be ahead of GitHub's. */
const CLOCK_ERROR_MS = 24 * 60 * 60_000;
const MAX_UNLISTED = 30;
/** A discussion's number answers 404, just like one that nothing has taken yet. */
const MAX_GAP = 5;
const NEWEST_FIRST = { state: 'all', sort: 'created', direction: 'desc' } as const;

/** Anyone can paste an id into their own text, so the author must match too. */
function isCopy({ body, author }: Issue | IssueComment, entry: Entry): boolean {
  return author?.id === entry.author.id && entry.hiddenIds.includes(hiddenIdOf(body) ?? '');
}

export function hasCurrentWording({ body }: Issue | IssueComment, entry: Entry): boolean {
  return hiddenIdOf(body) === entry.hiddenIds.at(-1);
}

/** Oldest first. */
export async function commentCopies(
  github: GitHub,
  entry: Entry,
  issue: Issue,
): Promise<IssueComment[]> {
  const first = await github.rest.issues.listComments({ ...onIssue(issue), per_page: 100 });
  const comments = await readPages(github, first, parseComments);
  return comments.filter((comment) => isCopy(comment, entry));
}

/** Oldest first. `login` is the author's name today, which may not be the one in the entry. */
export async function issueCopies(github: GitHub, entry: Entry, login: string): Promise<Issue[]> {
  const query = { ...inRepo(entry.issue.repo), ...NEWEST_FIRST, creator: login };
  const first = await github.rest.issues.listForRepo(query);
  const couldBeCopy = ({ createdAt }: Issue) =>
    Date.parse(createdAt) >= entry.writtenAt - CLOCK_ERROR_MS;
  const issues = await readPages(github, first, parseNumbered, couldBeCopy);
  return issues.filter((issue) => isCopy(issue, entry)).reverse();
}

/**
 * A duplicate issue can only be closed, never deleted, so a list that may be lagging is not enough to
 * justify a second POST. Single issues do not lag: this also tries the numbers after the list's last.
 */
export async function findIssue(
  github: GitHub,
  entry: Entry,
  login: string,
): Promise<Issue | undefined> {
  const { repo } = entry.issue;
  const query = { ...inRepo(repo), ...NEWEST_FIRST, per_page: 1 };
  const last = parseNumbered((await github.rest.issues.listForRepo(query)).data)[0]?.number ?? 0;
  const copies = await issueCopies(github, entry, login);
  const listed = copies.find((issue) => hasCurrentWording(issue, entry));
  if (listed) return listed;

  let taken = last;
  for (let number = last + 1; number <= Math.min(taken + MAX_GAP, last + MAX_UNLISTED); number++) {
    try {
      const issue = await readIssue(github, { repo, number });
      if (isCopy(issue, entry) && hasCurrentWording(issue, entry)) return issue;
    } catch (error) {
      if (isFailure(error, 'not-found')) continue;
      if (!isFailure(error, 'gone')) throw error;
    }
    taken = number;
  }
  return undefined;
}

/** Pull requests stay in: they take numbers too. */
function parseNumbered(raw: unknown): Issue[] {
  return parseList(raw, parseIssue);
}
