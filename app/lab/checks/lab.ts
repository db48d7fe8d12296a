import type { NetworkMode } from '../../shared/network-modes.ts';
import { Failure } from './failure.ts';
import { installFails } from './hints.ts';
import { AppServer, GitHub, type Rule } from './hosts.ts';
import { activate, firstInstall, installAs, update } from './lifecycle.ts';
import { Page } from './page.ts';
import type { Hint } from '../../shared/check-results.ts';
import type { CheckContext } from './context.ts';
import { Caches, readStores, type Store } from './storage.ts';
import type { RegisterCall, TabOptions } from './tab.ts';
import type { Condition } from './waiting.ts';

/** What one check of a run leaves for the next. */
export interface RunMemory {
  /** How the app's page registers its worker. */
  registerCall?: RegisterCall;
}

/** What a check is handed. Each member is described in docs/writing-checks.md. */
export class Lab {
  readonly server: AppServer;
  readonly github: GitHub;
  readonly caches: Caches;
  readonly errors: readonly string[];
  readonly registerCalls: readonly RegisterCall[];
  readonly #context: CheckContext;
  readonly #memory: RunMemory;

  constructor(context: CheckContext, memory: RunMemory) {
    this.#memory = memory;
    this.#context = context;
    this.server = new AppServer(context);
    this.github = new GitHub(context);
    this.caches = new Caches(context);
    this.errors = context.errors;
    this.registerCalls = context.registerCalls;
  }

  url(path: string): string {
    return this.#context.url(path);
  }

  async open(path = './', options: TabOptions & { mayFail?: boolean } = {}): Promise<Page> {
    const tab = this.#context.openTab(path, options);
    if (!(await this.#context.loads(tab)) && !options.mayFail) throw this.#context.loadFailure(tab);
    return new Page(tab, this.#context);
  }

  async install(): Promise<Page> {
    // Once the run has seen how the page registers, doing the same saves loading it twice.
    const { registerCall } = this.#memory;
    const isSameFolder = registerCall?.scope === this.url('./');
    if (isSameFolder && (await installAs(this.#context, registerCall))) return this.open();

    const page = await this.open();
    if (!(await this.installs())) throw new Failure(installFails);
    this.#memory.registerCall = this.registerCalls.findLast(({ scope }) => scope);
    await page.reload();
    return page;
  }

  installs(): Promise<boolean> {
    return firstInstall(this.#context);
  }

  registration(): Promise<ServiceWorkerRegistration | undefined> {
    return this.#context.registration();
  }

  update(): Promise<ServiceWorker> {
    return update(this.#context);
  }

  activate(): Promise<void> {
    return activate(this.#context);
  }

  network(mode: NetworkMode): Promise<void> {
    this.#context.network = mode;
    if (mode !== 'online') this.#context.sabotaged = true;
    return this.#context.call('network', mode);
  }

  eventually<T>(condition: Condition<T>): Promise<T | undefined> {
    return this.#context.waiter.eventually(condition);
  }

  async until<T>(condition: Condition<T>, hint: Hint | (() => Hint | Promise<Hint>)): Promise<T> {
    const value = await this.eventually(condition);
    if (value) return value;
    throw new Failure(typeof hint === 'function' ? await hint() : hint);
  }

  settle(): Promise<void> {
    return this.#context.waiter.settle();
  }

  async skipTime(ms: number): Promise<void> {
    // Otherwise a request that is about to be answered would lose the race with its timeout.
    await this.settle();
    this.#context.sabotaged = true;
    await this.#context.impose({ skippedMs: this.#context.conditions.skippedMs + ms });
  }

  holdTimers(): Promise<void> {
    return this.#context.impose({ heldTimers: true });
  }

  async holdCacheReads(urlPrefix: string): Promise<Rule & { urls: readonly string[] }> {
    await this.#context.impose({ heldReads: urlPrefix });
    const release = () => this.#context.impose({ heldReads: null });
    return { release, urls: this.#context.heldReads };
  }

  databases(): Promise<Store[]> {
    return readStores();
  }
}
