import { GitHubFailure, type FailureKind } from './failure.ts';
import { isRecord, jsonIn } from './shapes.ts';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface FetchOptions {
  /** Such as `https://api.github.com`, with no trailing slash. */
  apiUrl: string;
  fetch?: Fetch;
  /** Cancels every request. */
  signal?: AbortSignal;
  /** How long an answer may stay silent, before it starts or in mid-body. */
  timeoutMs?: number;
  now?: () => number;
}

const SECONDARY_LIMIT_MS = 60_000;

const REFUSALS: Record<number, FailureKind> = {
  401: 'unauthorized',
  403: 'forbidden',
  404: 'not-found',
  410: 'gone',
  451: 'forbidden',
};

/**
 * Wraps `fetch` so that it resolves only with a whole, successful JSON answer, and otherwise
 * throws a `GitHubFailure`. Left alone, Octokit takes half a body, or a portal's page, as success.
 */
export function checkedFetch(options: FetchOptions): Fetch {
  const { apiUrl, fetch = globalThis.fetch, timeoutMs = 30_000, now = Date.now } = options;
  return async (url, init) => {
    // Next-page links come from the server, and the token must not follow one to another host.
    if (new URL(url).origin !== new URL(apiUrl).origin) throw new GitHubFailure('malformed');

    const silence = watchdog(timeoutMs);
    const signals = [silence.signal, options.signal, init.signal].filter((signal) => !!signal);
    const signal = AbortSignal.any(signals);
    let response: Response | undefined;
    let text: string;
    try {
      // The HTTP cache would answer for a minute without asking, and outlive a sign-out.
      response = await fetch(url, { ...init, cache: 'no-store', signal });
      text = await readText(response, silence.reset);
    } catch {
      if (signal.aborted) throw new GitHubFailure(silence.signal.aborted ? 'timeout' : 'aborted');
      throw new GitHubFailure(response ? 'cut' : 'unreachable', { status: response?.status });
    } finally {
      silence.stop();
    }

    const failure = findFailure(response, text, now());
    if (failure) throw failure;
    const { status, headers } = response;
    return new Response(text || null, { status, headers });
  };
}

function watchdog(ms: number): { signal: AbortSignal; reset: () => void; stop: () => void } {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = () => clearTimeout(timer);
  const reset = () => {
    stop();
    timer = setTimeout(() => controller.abort(), ms);
  };
  reset();
  return { signal: controller.signal, reset, stop };
}

async function readText(response: Response, onProgress: () => void): Promise<string> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let text = '';
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    text += decoder.decode(piece.value, { stream: true });
    onProgress();
  }
  return text + decoder.decode();
}

function findFailure(response: Response, text: string, now: number): GitHubFailure | null {
  const { ok, status, headers } = response;
  if (status === 204) return null;
  if (status === 304) return new GitHubFailure('not-modified', { status });
  if (status === 511) return new GitHubFailure('portal', { status });
  if (status >= 500 || status === 408) return new GitHubFailure('server', { status });

  const body = jsonIn(text);
  const reason = reasonIn(body);
  if (status === 429 || (status === 403 && isRateLimit(headers, reason))) {
    return new GitHubFailure('rate-limit', { status, reason, retryAt: liftsAt(headers, now) });
  }
  if (body === undefined) {
    const claimsJson = headers.get('content-type')?.includes('json') && !/^\s*</.test(text);
    return new GitHubFailure(claimsJson ? 'cut' : 'portal', { status });
  }
  return ok ? null : new GitHubFailure(REFUSALS[status] ?? 'invalid', { status, reason });
}

function reasonIn(body: unknown): string | undefined {
  if (!isRecord(body) || typeof body.message !== 'string') return undefined;
  const errors: unknown[] = Array.isArray(body.errors) ? body.errors : [];
  const details = errors.map((error) =>
    isRecord(error) ? (error.message ?? [error.field, error.code].join(' ').trim()) : error,
  );
  return details.length > 0 ? `${body.message}: ${details.join('; ')}` : body.message;
}

function isRateLimit(headers: Headers, reason = ''): boolean {
  return (
    headers.get('x-ratelimit-remaining') === '0' ||
    headers.has('retry-after') ||
    /rate limit|abuse detection/i.test(reason)
  );
}

function liftsAt(headers: Headers, now: number): number {
  const retryAfter = Number(headers.get('retry-after'));
  if (retryAfter > 0) return now + retryAfter * 1000;
  const reset = Number(headers.get('x-ratelimit-reset')) * 1000;
  const usedUp = headers.get('x-ratelimit-remaining') === '0';
  return usedUp && reset > now ? reset : now + SECONDARY_LIMIT_MS;
}
