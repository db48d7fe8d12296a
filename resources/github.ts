import { Octokit, type RestEndpointMethodTypes } from '@octokit/rest';
import { API_URL } from './config.ts';

export type { Octokit };

/** An item of `GET /issues`. Pull requests are among them, marked by `pull_request`. */
export type Issue = RestEndpointMethodTypes['issues']['list']['response']['data'][number];

export interface GitHubOptions {
  /** Added to every request. */
  headers?: Record<string, string>;
  /** Once it aborts, no request of this client resolves. */
  signal?: AbortSignal;
}

/** What Octokit throws. It reports a network failure as status 500 with no `response`. */
interface RequestError extends Error {
  status: number;
  response?: { headers: Record<string, string | undefined> };
}

const ignore = (): void => undefined;

/** An Octokit for `API_URL` whose answers are whole and never come stale from the HTTP cache. */
export function createGitHub(token: string, { headers, signal }: GitHubOptions = {}): Octokit {
  if (/[^!-~]/.test(token)) {
    throw new Error('This is not a GitHub token: it has a space or an unusual character in it.');
  }
  const github = new Octokit({
    auth: token,
    baseUrl: API_URL,
    // Failures are thrown to the caller, so logging them would say everything twice.
    log: { debug: ignore, info: ignore, warn: console.warn, error: ignore },
    request: {
      // Octokit ignores a `cache` option, and `paginate` drops a call's own signal.
      fetch: (url: string, init: RequestInit & { headers: Record<string, string> }) =>
        fetch(url, {
          ...init,
          headers: { ...init.headers, ...headers },
          // GitHub lets the browser reuse an answer for a minute without asking.
          cache: 'no-cache',
          signal: signal ?? init.signal,
        }),
    },
  });
  github.hook.after('request', ({ status, data }, { method }) => {
    signal?.throwIfAborted();
    // Octokit resolves with a string for a body cut short, and for a Wi-Fi portal's page.
    const hasBody = method !== 'HEAD' && status !== 204 && status !== 205;
    if (hasBody && typeof data === 'string') {
      throw new Error('The answer was cut short, or did not come from GitHub. Try again.');
    }
  });
  return github;
}

/** Turns whatever a GitHub request threw into a sentence for the user. */
export function explain(error: unknown): string {
  if (!isRequestError(error)) return error instanceof Error ? error.message : String(error);
  const { status, response, message } = error;
  if (!response) return 'GitHub cannot be reached. Check your connection.';
  if (status === 401) {
    return 'GitHub does not accept this token. It may be mistyped, expired or revoked.';
  }
  if (status === 429 || (status === 403 && response.headers['x-ratelimit-remaining'] === '0')) {
    return "You have reached GitHub's rate limit. Try again later.";
  }
  if (status >= 500) return `GitHub is having trouble (status ${status}). Try again later.`;
  return `GitHub refused the request (status ${status}): ${message}`;
}

/** Whether a GitHub request failed because no answer came, as when the user is offline. */
export function isUnreachable(error: unknown): boolean {
  return isRequestError(error) && !error.response;
}

function isRequestError(error: unknown): error is RequestError {
  return error instanceof Error && 'status' in error;
}
