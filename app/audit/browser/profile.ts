import type { Browser } from 'playwright-core';
import type { NetworkMode } from '../../shared/network-modes.ts';
import { findProblem, isComplete, type Expectation } from '../compare.ts';
import { FailingHost } from '../host/failing-host.ts';
import { isAllowed, startProxy, type AllowedHost } from '../host/proxy.ts';
import type { Release } from '../host/release.ts';
import { pathOf, type PageLoad } from '../page-load.ts';
import { ObservedTab } from './observed-tab.ts';
import { pollUntil } from '../../shared/wait.ts';
import { WorkerVersions } from './worker-versions.ts';

const INSTALL_LIMIT_MS = 30_000;
const ACTIVATION_LIMIT_MS = 10_000;
const SETTLE_POLL_MS = 100;

/** What all the profiles of one audit share. */
export interface Setting {
  browser: Browser;
  release: Release;
  allowed: AllowedHost[];
  takesScreenshots: boolean;
  /** Collects the hosts that the app asked for and could not reach. */
  blockedHosts: Set<string>;
}

export interface ProfileOptions {
  /** Gives background work much longer, to make sure of a failure. */
  isPatient?: boolean;
  bypassCSP?: boolean;
}

/** A person who has never seen the app: a new browser profile, with a host of its own. */
export class Profile {
  readonly host: FailingHost;
  readonly origin: string;
  readonly tab: ObservedTab;
  readonly workers: WorkerVersions;
  readonly isPatient: boolean;
  readonly #takesScreenshots: boolean;
  /** For how long nothing must happen before background work counts as over. */
  readonly #quietMs: number;

  static async use<Result>(
    { browser, release, allowed, takesScreenshots, blockedHosts }: Setting,
    { isPatient = false, bypassCSP }: ProfileOptions,
    task: (profile: Profile) => Promise<Result>,
  ): Promise<Result> {
    const host = new FailingHost(release);
    const proxy = await startProxy(host, release.server, allowed);
    const noteHost = (address: string) => {
      const url = new URL(address);
      const isOther = url.host && url.host !== new URL(proxy.origin).host;
      if (isOther && !isAllowed(allowed, url)) blockedHosts.add(url.host);
    };
    let context;
    try {
      context = await browser.newContext({
        proxy: { server: proxy.server, bypass: '<-loopback>' },
        viewport: { width: 1024, height: 640 },
        acceptDownloads: false,
        bypassCSP,
      });
      context.on('request', (request) => noteHost(request.url()));
      const page = await context.newPage();
      page.on('websocket', (socket) => noteHost(socket.url()));
      const tab = new ObservedTab(page, await context.newCDPSession(page), proxy.origin);
      const profile = new Profile(host, proxy.origin, tab, takesScreenshots, isPatient);
      await tab.session.send('ServiceWorker.enable');
      return await task(profile);
    } finally {
      await context?.close().catch(() => undefined);
      await proxy.close();
    }
  }

  constructor(
    host: FailingHost,
    origin: string,
    tab: ObservedTab,
    screenshots: boolean,
    isPatient: boolean,
  ) {
    this.host = host;
    this.origin = origin;
    this.tab = tab;
    this.workers = new WorkerVersions(tab.session, tab.page.context());
    this.isPatient = isPatient;
    this.#takesScreenshots = screenshots;
    this.#quietMs = isPatient ? 2000 : 300;
  }

  /** Opens a page with no other tab left open, and waits for what it starts in the background. */
  async visit(page: Expectation, registerMs = 0): Promise<PageLoad> {
    await this.leave();
    const versions = this.workers.all.length;
    const isDone = (load: PageLoad) => isComplete(page, load);
    const load = await this.tab.open(page.path, { isDone, quietMs: 2 * this.#quietMs });
    const hasRegistered = () =>
      this.workers.all.length > versions || this.workers.active.length > 0;
    await pollUntil(hasRegistered, registerMs);
    await this.settle();
    return load;
  }

  /** Waits for an install to end, and for downloads that a worker makes outside of one. */
  async settle(): Promise<void> {
    const open = this.host.requests.findIndex(({ ended }) => !ended);
    const start = open < 0 ? this.host.requests.length : open;
    // Time is counted in polls, so none passes while the worker or the machine is busy.
    const enough = this.#quietMs / SETTLE_POLL_MS;
    let [quietPolls, installedPolls, lastTraffic] = [0, 0, -1];
    const isSettled = async () => {
      await this.workers.catchUp();
      const { areChanging } = this.workers;
      const traffic = this.#traffic(start);
      quietPolls = areChanging || traffic !== lastTraffic ? 0 : quietPolls + 1;
      installedPolls = areChanging ? 0 : installedPolls + 1;
      lastTraffic = traffic;
      // Some apps poll, and so never go quiet.
      return quietPolls >= enough || installedPolls >= 8 * enough;
    };
    await pollUntil(isSettled, INSTALL_LIMIT_MS, SETTLE_POLL_MS);
  }

  /** Makes the check for a new worker that the browser would make a moment after each visit. */
  async checkForUpdate(): Promise<void> {
    const versions = this.workers.all.length;
    const isFound = await this.tab.evaluate(async () => {
      const registration = await navigator.serviceWorker?.getRegistration();
      await registration?.update().catch(() => undefined);
      return Boolean(registration?.installing);
    });
    if (isFound) {
      const isReported = () => this.workers.areChanging || this.workers.all.length > versions;
      await pollUntil(isReported, this.#quietMs);
    }
    await this.settle();
  }

  /** Closes the app, which lets a waiting worker take over. */
  async leave(): Promise<void> {
    await this.tab.leave();
    if (!this.workers.areWaiting) return;
    await pollUntil(
      () => !this.workers.areWaiting && !this.workers.areChanging,
      ACTIVATION_LIMIT_MS,
    );
  }

  /** Lets time pass: only what the worker stored is left. */
  async comeBackLater(): Promise<void> {
    await this.leave();
    await this.workers.stop();
    await this.emptyHttpCache();
  }

  async emptyHttpCache(): Promise<void> {
    await this.tab.session.send('Network.clearBrowserCache');
  }

  /** Opens a page on a failing network, and keeps the evidence. */
  async loadUnder(mode: NetworkMode, page: Expectation, holdMs?: number): Promise<PageLoad> {
    await this.comeBackLater();
    this.host.network.setMode(mode);
    const earlier = this.host.requests.length;
    const isOfflinePage = (load: PageLoad) => findProblem(page, load)?.kind === 'offline-page';
    const isDone = (load: PageLoad) =>
      isComplete(page, load) || (Boolean(holdMs) && isOfflinePage(load));
    const load = await this.tab.open(page.path, { isDone, holdMs, quietMs: 1000 + this.#quietMs });
    const asked = this.host.requests.slice(earlier).map(({ url }) => pathOf(url, this.origin));
    for (const request of load.requests) request.reachedHost = asked.includes(request.path);
    return this.withScreenshot(load);
  }

  async withScreenshot(load: PageLoad): Promise<PageLoad> {
    const hasDrawn = load.state === 'shown' || load.state === 'failed';
    if (!this.#takesScreenshots || !hasDrawn) return load;
    return { ...load, screenshot: await this.tab.screenshot() };
  }

  /** Changes with each request since `start`, except a poll's repeats, and while one is open. */
  #traffic(start: number): number {
    const requests = this.host.requests.slice(start).toReversed();
    const firsts = new Map(requests.map((request) => [pathOf(request.url, this.origin), request]));
    return [...firsts.values()].every(({ ended }) => ended) ? firsts.size : performance.now();
  }
}
