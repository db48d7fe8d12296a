import type { NetworkMode } from '../../shared/network-modes.ts';
import { Failure } from './failure.ts';
import { installFails } from './hints.ts';
import { AppServer, GitHub, type Rule } from './hosts.ts';
import { activate, firstInstall, installAs, update } from './lifecycle.ts';
import { Page } from './page.ts';
import type { Hint } from '../../shared/check-results.ts';
import type { Scene } from './scene.ts';
import { Caches, readStores, type Store } from './storage.ts';
import type { RegisterCall, TabOptions } from './tab.ts';
import type { Condition } from './waiting.ts';

/** What one check of a run leaves for the next. */
export interface RunMemory {
  /** How the app's page registers its worker. */
  registerCall?: RegisterCall;
}

/** What a check is handed. Each member is described in docs/writing-lessons.md. */
export class Lab {
  readonly server: AppServer;
  readonly github: GitHub;
  readonly caches: Caches;
  readonly errors: readonly string[];
  readonly registerCalls: readonly RegisterCall[];
  readonly #scene: Scene;
  readonly #memory: RunMemory;

  constructor(scene: Scene, memory: RunMemory) {
    this.#memory = memory;
    this.#scene = scene;
    this.server = new AppServer(scene);
    this.github = new GitHub(scene);
    this.caches = new Caches(scene);
    this.errors = scene.errors;
    this.registerCalls = scene.registerCalls;
  }

  url(path: string): string {
    return this.#scene.url(path);
  }

  async open(path = './', options: TabOptions & { mayFail?: boolean } = {}): Promise<Page> {
    const tab = this.#scene.openTab(path, options);
    if (!(await this.#scene.loads(tab)) && !options.mayFail) throw this.#scene.loadFailure(tab);
    return new Page(tab, this.#scene);
  }

  async install(): Promise<Page> {
    // Once the run has seen how the page registers, doing the same saves loading it twice.
    const { registerCall } = this.#memory;
    const isSameFolder = registerCall?.scope === this.url('./');
    if (isSameFolder && (await installAs(this.#scene, registerCall))) return this.open();

    const page = await this.open();
    if (!(await this.installs())) throw new Failure(installFails);
    this.#memory.registerCall = this.registerCalls.findLast(({ scope }) => scope);
    await page.reload();
    return page;
  }

  installs(): Promise<boolean> {
    return firstInstall(this.#scene);
  }

  registration(): Promise<ServiceWorkerRegistration | undefined> {
    return this.#scene.registration();
  }

  update(): Promise<ServiceWorker> {
    return update(this.#scene);
  }

  activate(): Promise<void> {
    return activate(this.#scene);
  }

  network(mode: NetworkMode): Promise<void> {
    this.#scene.network = mode;
    return this.#scene.call('network', mode);
  }

  eventually<T>(condition: Condition<T>): Promise<T | undefined> {
    return this.#scene.waiter.eventually(condition);
  }

  async until<T>(condition: Condition<T>, hint: Hint | (() => Hint | Promise<Hint>)): Promise<T> {
    const value = await this.eventually(condition);
    if (value) return value;
    throw new Failure(typeof hint === 'function' ? await hint() : hint);
  }

  settle(): Promise<void> {
    return this.#scene.waiter.settle();
  }

  async skipTime(ms: number): Promise<void> {
    // Otherwise a request that is about to be answered would lose the race with its timeout.
    await this.settle();
    await this.#scene.impose({ skippedMs: this.#scene.conditions.skippedMs + ms });
  }

  holdTimers(): Promise<void> {
    return this.#scene.impose({ heldTimers: true });
  }

  async holdCacheReads(urlPrefix: string): Promise<Rule> {
    await this.#scene.impose({ heldReads: urlPrefix });
    return { release: () => this.#scene.impose({ heldReads: null }) };
  }

  databases(): Promise<Store[]> {
    return readStores();
  }
}
