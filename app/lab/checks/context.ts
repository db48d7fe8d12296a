import type { NetworkMode } from '../../shared/network-modes.ts';
import { within } from '../../shared/wait.ts';
import { Failure } from './failure.ts';
import * as hints from './hints.ts';
import type { CallServer, CheckSetup, ThrownError } from '../../shared/check-protocol.ts';
import type { Diagnosis, Hint } from '../../shared/check-results.ts';
import { Tab, type RegisterCall, type TabOptions } from './tab.ts';
import { Waiter, type AppStatus } from './waiting.ts';
import type { Activity, Conditions, Observation } from './in-app/messages.ts';
import { WorkerChannel } from './worker-channel.ts';

/** How long a failed check waits for errors that are still on their way from a worker. */
const LATE_ERRORS_MS = 500;
/** The kinds of error that `lab.errors` lists. */
const NOT_HANDLED = ['uncaught', 'unhandled', 'lifecycle'];

/** All that is going on during one check: the app's tabs, its workers and its server. */
export class CheckContext {
  readonly setup: CheckSetup;
  readonly errors: string[] = [];
  /** The URL of each cache read that has been made, and kept from answering. */
  readonly heldReads: string[] = [];
  readonly registerCalls: RegisterCall[] = [];
  readonly registerOptions: RegistrationOptions = {};
  readonly conditions: Conditions = { skippedMs: 0, heldReads: null, heldTimers: false };
  readonly waiter = new Waiter((afterMs) => this.#poll(afterMs));
  /** Rejected when the app does something that no check can get past. */
  readonly stuck = Promise.withResolvers<never>();
  network: NetworkMode = 'online';
  /** Whether the check has broken something on purpose, so that correct code may fail too. */
  sabotaged = false;

  readonly #call: CallServer;
  readonly #tabs = new Set<Tab>();
  readonly #workers: WorkerChannel;
  readonly #thrown = new Map<string, ThrownError>();
  readonly #ran = new Set<string>();
  #changes = 0;
  #ended = false;

  constructor(call: CallServer, setup: CheckSetup) {
    this.#call = call;
    this.setup = setup;
    this.#workers = new WorkerChannel(setup.id, this.conditions, (seen) => this.#observe(seen));
  }

  /** A check that has ended may still be running, and must not disturb the next one. */
  readonly call: CallServer = (name, ...inputs) =>
    this.#ended ? new Promise(() => undefined) : this.#call(name, ...inputs);

  url(path: string): string {
    return new URL(path, location.origin + this.setup.folder).href;
  }

  registration(): Promise<ServiceWorkerRegistration | undefined> {
    return navigator.serviceWorker.getRegistration(this.url('./'));
  }

  openTab(path: string, options: TabOptions): Tab {
    if (this.#ended) throw new Error('This check has ended.');
    const tab = new Tab(this.url(path), options, {
      conditions: this.conditions,
      registerCalls: this.registerCalls,
      registerOptions: this.registerOptions,
      onObservation: (seen) => this.#observe(seen),
      onChange: () => this.#changes++,
      onReloadLoop: () => this.stuck.reject(new Failure(hints.reloadsForEver, { fatal: true })),
    });
    this.#tabs.add(tab);
    return tab;
  }

  async loads(tab: Tab): Promise<boolean> {
    await this.waiter.eventually(() => tab.state !== 'loading', { news: () => tab.nextLoad() });
    return tab.state === 'loaded';
  }

  loadFailure(tab: Tab): Failure {
    return new Failure(hints.pageFails(tab.url.replace(this.url('./'), './'), this.network));
  }

  closeTab(tab: Tab): void {
    tab.close();
    this.#tabs.delete(tab);
  }

  closeTabs(): void {
    for (const tab of this.#tabs) this.closeTab(tab);
  }

  /** A page that has reloaded itself once may go on for ever, which only waiting will show. */
  async ruleOutReloadLoop(): Promise<void> {
    if ([...this.#tabs].some((tab) => tab.ownReloads > 0)) await this.waiter.settle();
  }

  async diagnose(hint: Hint): Promise<Diagnosis> {
    await within(LATE_ERRORS_MS, this.waiter.settle());
    return this.call('diagnose', { hint, errors: [...this.#thrown.values()], ran: [...this.#ran] });
  }

  async impose(change: Partial<Conditions>): Promise<void> {
    Object.assign(this.conditions, change);
    this.#workers.imposeConditions();
    for (const tab of this.#tabs) tab.impose(this.conditions);
    await this.waiter.settle();
  }

  end(): void {
    this.#ended = true;
    this.closeTabs();
    this.#workers.close();
  }

  #observe(seen: Observation): void {
    if (seen.type === 'ran') return void this.#ran.add(seen.mark);
    if (seen.type === 'held-read') return void this.heldReads.push(seen.url);
    const { kind, text, stack, provoked } = seen.error;
    if (text.startsWith('ReferenceError')) this.waiter.hasSeenBug = true;
    if (NOT_HANDLED.includes(kind)) this.errors.push(text);
    // An app that fails in a loop must not flood the server.
    const key = JSON.stringify([kind, text, stack]);
    if (this.#thrown.has(key)) return;
    this.#thrown.set(key, { kind, text, stack, provoked: provoked || this.sabotaged });
  }

  get #parts(): Activity[] {
    return [...[...this.#tabs].map((tab) => tab.activity), ...this.#workers.statuses];
  }

  async #poll(afterMs: number): Promise<AppStatus> {
    // The server times the pause, because a browser slows its own timers in a background tab.
    const traffic = await this.call('traffic', afterMs);
    // Asking for the registration is a trip to the browser, which a busy app makes needless.
    const isWorking = traffic.moving > 0 || this.#parts.some((part) => part.local);
    const isMoving = isWorking || this.#isMoving(await this.registration());
    const parts = this.#parts;
    return {
      local: isMoving || parts.some((part) => part.local),
      network: parts.some((part) => part.network),
      timer: parts.some((part) => part.timer),
      holding: traffic.held > 0 || this.conditions.heldReads !== null,
      changes: this.#changes + traffic.total,
    };
  }

  /** Whether the browser, rather than the learner's code, has the next move in the lifecycle. */
  #isMoving(registration?: ServiceWorkerRegistration): boolean {
    const { installing, waiting, active } = registration ?? {};
    const { statuses } = this.#workers;
    if (installing || active?.state === 'activating') {
      return !statuses.some(({ extending }) => extending);
    }
    const mayActivate = !active || this.#tabs.size === 0 || statuses.some((it) => it.skipping);
    return Boolean(waiting) && mayActivate;
  }
}
