import type { Page, Request, Response } from 'playwright-core';
import { contentHash } from '../../server/files.ts';
import { isCode, pathOf, type PageRequest, type RequestKind } from '../page-load.ts';

const KINDS: Record<string, RequestKind> = {
  script: 'script',
  stylesheet: 'style',
  image: 'media',
  font: 'media',
  media: 'media',
};

const REDIRECTS = [301, 302, 303, 307, 308];

interface Entry {
  request: PageRequest;
  response?: Response;
  startedAt: number;
}

/** The requests and errors of the document that a tab shows. Each navigation starts it afresh. */
export class LoadLog {
  /** Reloads count, and redirects by the server do not. */
  navigations = 0;
  navigationError?: string;
  isParsed = false;
  uncaughtErrors: string[] = [];
  readonly #entries = new Map<Request, Entry>();

  constructor(page: Page, origin: string) {
    page.on('request', (request) => {
      if (!request.url().startsWith('http')) return;
      const isPage = request.isNavigationRequest() && request.frame() === page.mainFrame();
      if (isPage) this.reset(this.navigations + (request.redirectedFrom() ? 0 : 1));
      const earlier = request.redirectedFrom();
      // A file keeps the name that the page knows it by. The page's own entry has just been reset.
      const redirected = earlier && this.#entries.get(earlier);
      if (redirected) this.#entries.delete(earlier);
      const kind = isPage ? 'page' : (KINDS[request.resourceType()] ?? 'data');
      const path = redirected?.request.path ?? pathOf(request.url(), origin);
      const seen: PageRequest = { path, kind, outcome: 'waiting', fromWorker: false };
      this.#entries.set(request, { request: seen, startedAt: performance.now() });
    });
    page.on('response', (response) => this.#onResponse(response));
    page.on('requestfinished', (request) => void this.#onFinished(request));
    page.on('requestfailed', (request) => this.#onFailure(request));
    page.on('domcontentloaded', () => (this.isParsed = this.requests[0]?.status !== undefined));
    page.on('pageerror', ({ message }) => this.uncaughtErrors.push(message));
  }

  get requests(): PageRequest[] {
    return [...this.#entries.values()].map(({ request }) => request);
  }

  reset(navigations = 0): void {
    Object.assign(this, { navigations, navigationError: undefined, isParsed: false });
    this.uncaughtErrors = [];
    this.#entries.clear();
  }

  /** Whether an answer is due. Polls and streams never end, so data is only awaited for a while. */
  isBusy(dataPatienceMs: number): boolean {
    const seen = new Set<string>();
    return [...this.#entries.values()].some(({ request, startedAt }) => {
      const isRepeat = seen.has(request.path);
      seen.add(request.path);
      if (request.outcome !== 'waiting' || isRepeat) return false;
      return isCode(request) || performance.now() - startedAt < dataPatienceMs;
    });
  }

  async #onFinished(finished: Request): Promise<void> {
    const { request, response } = this.#entries.get(finished) ?? {};
    if (!response || request?.outcome !== 'waiting' || REDIRECTS.includes(response.status()))
      return;
    if (request.kind === 'page' || isCode(request)) {
      request.hash = await response.body().then(contentHash, () => undefined);
    }
    request.outcome = 'arrived';
  }

  #onResponse(response: Response): void {
    const entry = this.#entries.get(response.request());
    if (!entry) return;
    entry.response = response;
    const { request } = entry;
    request.status = response.status();
    request.fromWorker = response.fromServiceWorker();
    const isHtml = response.headers()['content-type']?.startsWith('text/html');
    if (request.status >= 400) request.outcome = 'failed';
    else if (isCode(request) && isHtml && request.status < 300) request.outcome = 'html';
  }

  #onFailure(failed: Request): void {
    const request = this.#entries.get(failed)?.request;
    if (!request) return;
    const error = failed.failure()?.errorText ?? 'net::ERR_FAILED';
    const isCancelled = error === 'net::ERR_ABORTED';
    if (request.kind === 'page' && !isCancelled) this.navigationError = error;
    if (request.outcome !== 'waiting') return;
    // The page itself gives up on some requests, such as a video that it has read enough of.
    if (isCancelled && request.kind !== 'page') this.#entries.delete(failed);
    else request.outcome = 'failed';
  }
}
