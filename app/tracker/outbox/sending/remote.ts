import type { GitHub } from '../../github/client.ts';
import { GitHubFailure, ignoreMissing } from '../../github/failure.ts';
import { nextPageUrl } from '../../github/links.ts';
import { parseIssue } from '../../github/shapes.ts';
import type { Issue } from '../../github/types.ts';

type RepoParameters = { owner: string; repo: string };
type Address = Pick<Issue, 'repo' | 'number'>;
type Page = { data: unknown; headers: { link?: string } };

/** Makes one write, at GitHub's pace. */
export type Write = <T>(request: () => Promise<T>) => Promise<T>;

export function inRepo(name: string): RepoParameters {
  const [owner = '', repo = ''] = name.split('/');
  return { owner, repo };
}

export function onIssue({ repo, number }: Address): RepoParameters & { issue_number: number } {
  return { ...inRepo(repo), issue_number: number };
}

export function onComment({ repo }: Address, id: number): RepoParameters & { comment_id: number } {
  return { ...inRepo(repo), comment_id: id };
}

export async function readIssue(github: GitHub, address: Address): Promise<Issue> {
  return parseIssue((await github.rest.issues.get(onIssue(address))).data);
}

/** Reads on from `page` to the end, or to a page with an item that fails `goOn`. */
export async function readPages<T>(
  github: GitHub,
  page: Page,
  parse: (raw: unknown) => T[],
  goOn: (item: T) => boolean = () => true,
): Promise<T[]> {
  const items = parse(page.data);
  const next = nextPageUrl(page.headers.link);
  if (!next || !items.every(goOn)) return items;
  return [...items, ...(await readPages(github, await github.request(next), parse, goOn))];
}

export function deleteComment(github: GitHub, issue: Address, id: number): Promise<void> {
  return expectRemoval(github.rest.issues.deleteComment(onComment(issue, id)));
}

/** A removal has no body to check, so only its status shows that the answer was GitHub's. */
export async function expectRemoval(request: Promise<{ status: number }>): Promise<void> {
  const answer = await request.catch(ignoreMissing);
  if (answer && answer.status !== 204) throw new GitHubFailure('malformed');
}

/** A success counts only if it is about what we changed. */
export function sameAs<T extends { id: number }>(before: T, after: T): T {
  if (after.id !== before.id) throw new GitHubFailure('malformed');
  return after;
}
