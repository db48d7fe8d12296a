import type { CDPSession, Page } from 'playwright-core';
import { pause } from '../../shared/wait.ts';
import type { PageLoad } from '../page-load.ts';
import { attempt, persist } from './page-calls.ts';
import { LoadLog } from './load-log.ts';
import { visibleText } from './visible-text.ts';

/** Sound apps reload once for a new worker, and some pass through a page or two to sign in. */
const LOOP_NAVIGATIONS = 6;
const FROZEN_MS = 15_000;
const LOAD_LIMIT_MS = 20_000;
const DATA_PATIENCE_MS = 2000;
const SCREENSHOT_MS = 3000;
const POLL_MS = 100;

export interface Watch {
  /** Ends the wait early, once it has held for a moment. */
  isDone?: (load: PageLoad) => boolean;
  /** Otherwise the wait ends when the page has not changed for this long. */
  quietMs: number;
  /** For a network that never answers: how long to wait, however quiet the page is. */
  holdMs?: number;
}

/** One tab, in which any page can be opened and watched, even one that hangs or keeps reloading. */
export class ObservedTab {
  readonly page: Page;
  readonly session: CDPSession;
  readonly #origin: string;
  readonly #log: LoadLog;
  #path = '';
  #openedAt = 0;

  constructor(page: Page, session: CDPSession, origin: string) {
    this.page = page;
    this.session = session;
    this.#origin = origin;
    this.#log = new LoadLog(page, origin);
    page.on('dialog', (dialog) => void dialog.accept().catch(() => undefined));
  }

  get isLooping(): boolean {
    return this.#log.navigations >= LOOP_NAVIGATIONS;
  }

  get navigations(): number {
    return this.#log.navigations;
  }

  open(path: string, watch: Watch): Promise<PageLoad> {
    this.#log.reset();
    this.#path = path;
    this.#openedAt = performance.now();
    // How the navigation ends is in the log, and a page may replace it with one of its own.
    void this.session.send('Page.navigate', { url: this.#origin + path }).catch(() => undefined);
    return this.watch(watch);
  }

  /** Waits until the open page has done what it is going to do. */
  async watch({ isDone, quietMs, holdMs }: Watch): Promise<PageLoad> {
    const startedAt = performance.now();
    const unchangedFor = steadiness();
    const shownFor = steadiness();
    let doneAt: number | undefined;
    for (; ; await pause(POLL_MS)) {
      const load = await this.#look();
      if (load.state !== 'waiting' && load.state !== 'shown') return load;

      const isReady =
        load.state === 'shown' && (Boolean(holdMs) || !this.#log.isBusy(DATA_PATIENCE_MS));
      if (isReady && isDone?.(load)) {
        if (doneAt !== undefined) return { ...load, elapsedMs: doneAt };
        doneAt = load.elapsedMs;
        continue;
      }
      doneAt = undefined;
      // A clock is no change, and a ticker that never stops must not hold the audit up.
      const shown = load.state === 'shown' && this.navigations;
      const quiet = unchangedFor(isReady && `${shown} ${load.text.join().replace(/\d/g, '')}`);
      const isRestless = shownFor(shown) > quietMs + DATA_PATIENCE_MS && Boolean(shown);
      const hasSettled = (isReady && quiet > quietMs) || (isRestless && !this.#log.isBusy(0));
      if (hasSettled && !holdMs) return load;
      if (performance.now() - startedAt > (holdMs ?? LOAD_LIMIT_MS)) return load;
    }
  }

  /** Undefined if the page has drawn nothing. */
  async screenshot(): Promise<string | undefined> {
    const options = { format: 'jpeg', quality: 60 } as const;
    const capture = () => this.session.send('Page.captureScreenshot', options);
    return (await persist(SCREENSHOT_MS, capture))?.data;
  }

  /** Runs `task` in the page. Undefined if it never succeeds. */
  evaluate<Result, Input = undefined>(
    task: (input: Input) => Promise<Result>,
    input?: Input,
  ): Promise<Result | undefined> {
    const run = task as (input: unknown) => Promise<Result>;
    return persist(FROZEN_MS, () => this.page.evaluate(run, input));
  }

  /** As good as closing the tab, and much cheaper than opening another. */
  async leave(): Promise<void> {
    if (!this.#path) return;
    if (this.#log.isParsed) {
      const expression = 'sessionStorage.clear()';
      await attempt(1000, this.session.send('Runtime.evaluate', { expression }));
    }
    // A page that is reloading can overtake this navigation.
    const goBlank = () => this.page.goto('about:blank', { waitUntil: 'commit' }).then(() => true);
    await persist(FROZEN_MS, goBlank);
    this.#path = '';
  }

  async #look(): Promise<PageLoad> {
    const log = this.#log;
    const { navigations } = log;
    // Before its answer, the tab still shows the last document.
    const hasDocument = log.requests[0]?.status !== undefined && this.page.url() !== 'about:blank';
    const wasParsed = log.isParsed;
    const askedAt = performance.now();
    const text = hasDocument ? await attempt(FROZEN_MS, visibleText(this.session)) : undefined;
    const isSameDocument = log.navigations === navigations;

    let state: PageLoad['state'] = 'waiting';
    if (this.isLooping) state = 'looping';
    else if (log.navigationError) state = 'failed';
    else if (text && wasParsed && isSameDocument) state = 'shown';
    else if (!text && isSameDocument && performance.now() - askedAt > FROZEN_MS - POLL_MS) {
      state = 'frozen';
    }
    return {
      path: this.#path,
      finalPath: log.requests[0]?.path ?? this.#path,
      state,
      error: log.navigationError,
      requests: log.requests.map((request) => ({ ...request })),
      text: text ?? [],
      uncaughtErrors: log.uncaughtErrors,
      elapsedMs: performance.now() - this.#openedAt,
    };
  }
}

/** Returns a function that says for how long it has been given the same value. */
function steadiness(): (value: unknown) => number {
  let last: unknown;
  let since = performance.now();
  return (value) => {
    if (value !== last) [last, since] = [value, performance.now()];
    return performance.now() - since;
  };
}
