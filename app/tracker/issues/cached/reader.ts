import { signal } from '@preact/signals-core';
import {
  CACHE_HEADER,
  CACHE_NAME_HEADER,
  SAVED_AT_HEADER,
  SAVED_ONLY,
} from '../../../../sw/protocol.ts';
import { storageName } from '../../account/account.ts';
import type { Session } from '../../account/session.ts';
import type { GitHub } from '../../github/client.ts';
import { GitHubFailure, isFailure } from '../../github/failure.ts';
import { nextPageUrl } from '../../github/links.ts';
import type { Connectivity } from '../../offline/connectivity.ts';
import type { OfflineWorker } from '../../offline/offline-worker.ts';
import type { Dated } from '../types.ts';

export type Parse<T> = (raw: unknown) => T;

export interface Answer<T> extends Dated<T> {
  /** The URL of the next page. */
  next: string | null;
  etag?: string;
}

/** The share of the hourly quota that is left for what the user asks for. */
export const QUOTA_RESERVE = 0.25;

type RequestHeaders = Record<string, string | undefined>;

interface ReaderOptions {
  session: Session;
  /** Cancels what is in flight, and stops all saving. */
  ended: AbortSignal;
  worker: OfflineWorker;
  connectivity: Connectivity;
}

const MAX_SAVED_ANSWERS = 10_000;

/** One session's two ways to read: what the worker has saved, and what GitHub says now. */
export class Reader {
  readonly session: Session;
  readonly ended: AbortSignal;
  readonly connectivity: Connectivity;
  /** Set by a 401. Repeating a bad token gets its owner locked out. */
  readonly tokenRejected = signal(false);
  /** Some of an answer was withheld until the token is authorised for single sign-on. */
  readonly needsSingleSignOn = signal(false);
  /** Set once the browser has refused to save something. */
  readonly storageFailed = signal(false);
  quota = { remaining: Infinity, limit: 0 };
  readonly #cacheName: string;
  readonly #worker: OfflineWorker;
  #github: Promise<GitHub> | undefined;
  #bypassed = false;

  constructor({ session, ended, worker, connectivity }: ReaderOptions) {
    this.session = session;
    this.ended = ended;
    this.#worker = worker;
    this.connectivity = connectivity;
    this.#cacheName = storageName(session, 'answers-v1');
  }

  /** GitHub's CORS rules refuse our headers, so send them only when the worker will take them. */
  get canSave(): boolean {
    return this.#worker.inControl && !this.#bypassed && !this.ended.aborted;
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

  /** Whether there is quota to spare for something that the user did not ask for. */
  hasQuota(reserve = QUOTA_RESERVE): boolean {
    return this.quota.remaining > this.quota.limit * reserve;
  }

  /** Asks GitHub, and has the worker save the answer. */
  fresh<T>(path: string, parse: Parse<T>): Promise<Answer<T>> {
    return this.#ask(path, parse, () =>
      this.canSave ? { [CACHE_NAME_HEADER]: this.#cacheName } : {},
    );
  }

  /** Asks GitHub for an answer that is too large, or too secret, to be saved as it is. */
  unsaved<T>(path: string, parse: Parse<T>, headers: RequestHeaders = {}): Promise<Answer<T>> {
    return this.#ask(path, parse, () => headers);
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

  async #ask<T>(path: string, parse: Parse<T>, headers: () => RequestHeaders): Promise<Answer<T>> {
    if (this.tokenRejected.peek()) throw new GitHubFailure('unauthorized');
    const github = await (this.#github ??= this.#connect());
    const savedAt = Date.now();
    try {
      const answer = await github.request({
        method: 'GET',
        url: this.#url(path),
        headers: headers(),
      });
      this.#noteHeaders(answer.headers);
      if (this.connectivity.state.value !== 'online') void this.connectivity.probe();
      const { link, etag } = answer.headers;
      return { data: parse(answer.data), savedAt, next: nextPageUrl(link), etag };
    } catch (error) {
      if (isFailure(error, 'unauthorized') && this.session.token) this.tokenRejected.value = true;
      if (isFailure(error, 'unreachable', 'timeout', 'portal', 'server'))
        void this.connectivity.probe();
      throw error;
    }
  }

  #url(path: string): string {
    return path.startsWith('/') ? this.session.apiUrl + path : path;
  }

  /** Octokit is large, and showing what is saved does not need it. */
  async #connect(): Promise<GitHub> {
    const { createGitHub } = await import('../../github/client.ts');
    return createGitHub({ ...this.session, signal: this.ended });
  }

  #noteHeaders(headers: Record<string, string | number | undefined>): void {
    const remaining = Number(headers['x-ratelimit-remaining'] ?? Infinity);
    const limit = Number(headers['x-ratelimit-limit'] ?? 0);
    // Searches have a small quota of their own, which says nothing about the hourly one.
    if (headers['x-ratelimit-resource'] !== 'search') this.quota = { remaining, limit };
    if (headers['x-github-sso']) this.needsSingleSignOn.value = true;
  }

  async #withCache(change: (cache: Cache) => Promise<void>): Promise<void> {
    try {
      if (this.canSave) await change(await caches.open(this.#cacheName));
    } catch {
      this.storageFailed.value = true;
    }
  }
}
