import {
  CACHE_HEADER,
  CACHE_NAME_HEADER,
  SAVED_AT_HEADER,
  SAVED_ONLY,
} from '../../../sw/protocol.ts';
import { storageName } from '../account/account.ts';
import { session, type Session } from '../account/session.ts';
import type { GitHub } from '../github/client.ts';
import { GitHubFailure, isFailure } from '../github/failure.ts';
import { nextPageUrl } from '../github/links.ts';
import { connectivity, probe } from '../offline/connectivity.ts';
import { workerInControl } from '../offline/offline-worker.ts';
import { Signal } from './signal.ts';

export type Parse<T> = (raw: unknown) => T;

export interface Answer<T> {
  data: T;
  /** When it was asked of GitHub. */
  savedAt: number;
  next: string | null;
}

const MAX_SAVED_ANSWERS = 10_000;

/** One session's two ways to read: what the worker has saved, and what GitHub says now. */
export class Reader {
  readonly session: Session;
  /** Set by a 401. Repeating a bad token gets its owner locked out. */
  readonly tokenRejected = new Signal(false);
  /** Some of an answer was withheld until the token is authorised for single sign-on. */
  readonly needsSingleSignOn = new Signal(false);
  quota = { remaining: Infinity, limit: 0 };
  readonly #cacheName: string;
  readonly #ended = new AbortController();
  #github: Promise<GitHub> | undefined;
  #bypassed = false;

  constructor(session: Session) {
    this.session = session;
    this.#cacheName = storageName(session, 'answers-v1');
  }

  /** GitHub's CORS rules refuse our headers, so send them only when the worker will take them. */
  get canSave(): boolean {
    return workerInControl() && !this.#bypassed && !this.ended.aborted;
  }

  /** Aborts when the session is over. */
  get ended(): AbortSignal {
    return this.#ended.signal;
  }

  /** `path` starts with a slash, or is a whole URL from `next`. */
  async saved<T>(path: string, parse: Parse<T>): Promise<Answer<T> | null> {
    if (!this.canSave) return null;
    try {
      const response = await fetch(this.#url(path), {
        headers: { [CACHE_HEADER]: SAVED_ONLY, [CACHE_NAME_HEADER]: this.#cacheName },
      });
      if (!response.ok) return null;
      const savedAt = Number(response.headers.get(SAVED_AT_HEADER));
      const next = nextPageUrl(response.headers.get('link'));
      return await response.json().then((raw) => ({ data: parse(raw), savedAt, next }));
    } catch (error) {
      // The worker always answers, so it never saw this: DevTools can bypass it for the network.
      if (error instanceof TypeError) this.#bypassed = true;
      return null;
    }
  }

  async fresh<T>(path: string, parse: Parse<T>): Promise<Answer<T>> {
    if (this.tokenRejected.value) throw new GitHubFailure('unauthorized');
    const github = await (this.#github ??= this.#connect());
    const savedAt = Date.now();
    try {
      const headers = this.canSave ? { [CACHE_NAME_HEADER]: this.#cacheName } : {};
      const answer = await github.request({ method: 'GET', url: this.#url(path), headers });
      this.#noteHeaders(answer.headers);
      if (connectivity.value !== 'online') void probe();
      return { data: parse(answer.data), savedAt, next: nextPageUrl(answer.headers.link) };
    } catch (error) {
      if (isFailure(error, 'unauthorized') && this.session.token) this.tokenRejected.value = true;
      if (isFailure(error, 'unreachable', 'timeout', 'portal', 'server')) void probe();
      throw error;
    }
  }

  /** Saves something that the page put together, to be read back with `saved`. */
  async save(path: string, data: unknown, savedAt: number): Promise<void> {
    const headers = { [SAVED_AT_HEADER]: String(savedAt) };
    await this.#withCache((cache) => cache.put(this.#url(path), Response.json(data, { headers })));
  }

  /**
   * Over the cap, drops the answers longest without a refresh, which `keys` lists first.
   * Returns a test for whether a path is still saved.
   */
  async trim(): Promise<(path: string) => boolean> {
    const left = new Set<string>();
    await this.#withCache(async (cache) => {
      const keys = await cache.keys();
      for (const key of keys.slice(0, -MAX_SAVED_ANSWERS)) await cache.delete(key);
      for (const { url } of keys.slice(-MAX_SAVED_ANSWERS)) left.add(url);
    });
    return (path) => left.has(this.#url(path));
  }

  /** Cancels what is in flight, so that nothing is saved after a sign-out. */
  end(): void {
    this.#ended.abort();
  }

  #url(path: string): string {
    return path.startsWith('/') ? this.session.apiUrl + path : path;
  }

  /** Octokit is large, and showing what is saved does not need it. */
  async #connect(): Promise<GitHub> {
    const { createGitHub } = await import('../github/client.ts');
    return createGitHub({ ...this.session, signal: this.ended });
  }

  #noteHeaders(headers: Record<string, string | number | undefined>): void {
    const remaining = Number(headers['x-ratelimit-remaining'] ?? Infinity);
    this.quota = { remaining, limit: Number(headers['x-ratelimit-limit'] ?? 0) };
    if (headers['x-github-sso']) this.needsSingleSignOn.value = true;
  }

  async #withCache(change: (cache: Cache) => Promise<void>): Promise<void> {
    try {
      if (this.canSave) await change(await caches.open(this.#cacheName));
    } catch {
      storageFailed.value = true;
    }
  }
}

/** Makes a function that gives each reader a value of its own, so that accounts share nothing. */
export function perReader<T>(create: (source: Reader) => T): (source: Reader) => T {
  const values = new WeakMap<Reader, T>();
  return (source) => {
    if (!values.has(source)) values.set(source, create(source));
    return values.get(source) as T;
  };
}

/** Set once the browser has refused to save something. */
export const storageFailed = new Signal(false);

/** The current session's reader. */
export const reader = new Signal(new Reader(session.value));

session.subscribe((next) => {
  reader.value.end();
  reader.value = new Reader(next);
});
