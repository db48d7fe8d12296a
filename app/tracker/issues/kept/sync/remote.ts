import type { GitHub } from '../../../github/client.ts';
import { GitHubFailure, ignoreMissing, isFailure } from '../../../github/failure.ts';
import { nextPageUrl } from '../../../github/links.ts';
import {
  isRecord,
  parseComment,
  parseComments,
  parseIssue,
  parseList,
  parseRepository,
} from '../../../github/shapes.ts';
import type { Issue, IssueComment, Repository } from '../../../github/types.ts';
import { KeptError } from '../problems.ts';
import type { Listed, Page } from './cursor.ts';
import type { Cursor } from './plan.ts';

const RESERVED_REQUESTS = 100;

/** A list on GitHub that is sorted by the time of the last update. */
export interface List<T extends Listed> {
  path: string;
  pageSize: number;
  parse: (raw: unknown) => T;
}

export interface RepositoryAnswer {
  repository: Repository;
  open: number;
  etag: string | null;
}

export function issueList(repo: string, state: 'open' | 'all', pageSize: number): List<Issue> {
  return { path: `/repos/${repo}/issues?state=${state}&sort=updated`, pageSize, parse: parseIssue };
}

export function commentList(repo: string, pageSize: number): List<IssueComment> {
  return { path: `/repos/${repo}/issues/comments?sort=updated`, pageSize, parse: parseComment };
}

/** The requests that a sync makes. Those given an ETag resolve with null when nothing changed. */
export class Remote {
  readonly #github: GitHub;
  readonly pageSize: number;
  #lowUntil: number | null = null;

  constructor(github: GitHub, pageSize = 100) {
    this.#github = github;
    this.pageSize = pageSize;
  }

  async repository(nameOrId: string | number): Promise<RepositoryAnswer> {
    return describe(
      await this.#get(`/${typeof nameOrId === 'string' ? 'repos' : 'repositories'}/${nameOrId}`),
    );
  }

  async changedRepository(repo: string, etag: string | null): Promise<RepositoryAnswer | null> {
    const answer = await this.#getChanged(`/repos/${repo}`, etag);
    return answer && describe(answer);
  }

  async newest<T extends Listed>(
    list: List<T>,
    etag: string | null,
  ): Promise<(Page<T> & { etag: string | null }) | null> {
    const url = `${list.path}&direction=desc&per_page=${list.pageSize}`;
    const answer = await this.#getChanged(url, etag);
    return answer && { ...answer, items: parseList(answer.data, list.parse) };
  }

  async pageAt<T extends Listed>(list: List<T>, { since, tie }: Cursor): Promise<Page<T>> {
    this.#leaveSomeQuota();
    // No `since` at first: GitHub finds nothing since 1970.
    const query = `&direction=asc&per_page=${list.pageSize}${since && `&since=${encodeURIComponent(since)}`}`;
    const { data, next } = await this.#get(tie?.next ?? list.path + query);
    return { items: parseList(data, list.parse), next };
  }

  /** Undefined if it was deleted. If it was transferred, the issue in its new home. */
  async issue(repo: string, number: number): Promise<Issue | undefined> {
    this.#leaveSomeQuota();
    const answer = await this.#get(`/repos/${repo}/issues/${number}`).catch(ignoreMissing);
    const issue = answer && parseIssue(answer.data);
    return issue?.pullRequest ? undefined : issue;
  }

  /** Undefined if the issue has gone meanwhile. */
  async comments(repo: string, number: number): Promise<IssueComment[] | undefined> {
    const comments: IssueComment[] = [];
    let url: string | null = `/repos/${repo}/issues/${number}/comments?per_page=${this.pageSize}`;
    while (url) {
      const answer: Answer | undefined = await this.#get(url).catch(ignoreMissing);
      if (!answer) return undefined;
      comments.push(...parseComments(answer.data));
      url = answer.next;
    }
    return comments;
  }

  async #getChanged(url: string, etag: string | null): Promise<Answer | null> {
    try {
      return await this.#get(url, etag ? { 'if-none-match': etag } : {});
    } catch (error) {
      if (isFailure(error, 'not-modified')) return null;
      throw error;
    }
  }

  async #get(url: string, headers = {}): Promise<Answer> {
    const response = await this.#github.request({ method: 'GET', url, headers });
    const header = (name: string) => response.headers[name]?.toString() ?? null;
    if (header('x-github-sso')?.startsWith('partial-results')) {
      const reason = 'Authorise the token for single sign-on with this organisation.';
      throw new GitHubFailure('forbidden', { reason });
    }
    const quota = (name: string) => Number(header(`x-ratelimit-${name}`) ?? NaN);
    const low = quota('remaining') < Math.min(RESERVED_REQUESTS, quota('limit') / 10);
    this.#lowUntil = low ? quota('reset') * 1000 : null;
    return { data: response.data, etag: header('etag'), next: nextPageUrl(header('link')) };
  }

  /** A long copy must not use up the requests that the user's own changes need. */
  #leaveSomeQuota(): void {
    if (!this.#lowUntil) return;
    const time = new Date(this.#lowUntil).toLocaleTimeString([], { timeStyle: 'short' });
    const message = `GitHub’s rate limit is nearly used up, and the rest is left for your own work. Syncing carries on at ${time}.`;
    throw new KeptError('rate-limit', message, this.#lowUntil);
  }
}

interface Answer {
  data: unknown;
  etag: string | null;
  next: string | null;
}

function describe({ data, etag }: Answer): RepositoryAnswer {
  const open = isRecord(data) ? Number(data.open_issues_count) : NaN;
  return { repository: parseRepository(data), open, etag };
}
