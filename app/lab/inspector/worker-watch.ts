import { GIVE_UP_CHANNEL } from '../../shared/inspector-reports.ts';
import type { Install, RequestRow, WorkerVersion } from '../../shared/lab-protocol.ts';
import { pollUntil } from '../../shared/wait.ts';
import { broadcast } from '../broadcast.ts';

const MAX_VERSIONS = 12;
const REMIND_MS = 100;

interface Version {
  number: number;
  seenAt: number;
  /** When it was seen to have finished installing, well or badly. */
  installEndedAt?: number;
  /** Null if it failed before it could be seen. */
  worker: ServiceWorker | null;
  unregistered: boolean;
  run?: string;
  install?: Install;
}

/** Follows each version of the origin's worker, from outside its scope. */
export class WorkerWatch {
  #versions: Version[] = [];
  readonly #failures = new Map<string, string>();
  /** The runs whose install was under way when the served files changed or a reset began. */
  readonly #interrupted = new Set<string | undefined>();
  readonly #expected = new Set<Promise<unknown>>();
  #wasRefused = false;
  #latestRun = '';
  #interruptedAt = 0;
  #forgottenAt = 0;
  readonly #known = new WeakSet<ServiceWorker>();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get isExpecting(): boolean {
    return this.#expected.size > 0;
  }

  /** A failure from before the served files last changed says nothing about today's code. */
  get hasFailed(): boolean {
    const { run = '', seenAt = 0 } = this.#versions.at(-1) ?? {};
    const isCurrent = seenAt > this.#interruptedAt && !this.wasInterrupted(run);
    return this.#wasRefused || (isCurrent && this.#failures.has(run));
  }

  /** Follows a call of `register` or `update`, until the worker that it starts has been seen. */
  expectWorker(job: Promise<unknown>): void {
    this.#expected.add(job);
    this.#changed();
    void job
      .then(
        () => this.scan().catch(() => undefined),
        // The script is missing, or threw as it started. The console says which.
        () => (this.#wasRefused ||= this.#expected.has(job)),
      )
      .then(() => this.#expected.delete(job) && this.#changed());
  }

  /** The promises of a page that has gone never settle. */
  expectNone(): void {
    this.#expected.clear();
    this.#wasRefused = false;
  }

  /**
   * Each page has its own object for a worker, so the two are matched by state. The page may hear
   * of a new worker a moment before this lab page does, or a moment after.
   */
  numberOf({ state }: ServiceWorker, pageStart: number, highestSoFar: number): number {
    const newest = this.#versions.at(-1);
    if (!newest) return 1;
    if (state === 'installing') {
      const isIt = newest.number > highestSoFar && (newest.installEndedAt ?? Infinity) >= pageStart;
      return isIt ? newest.number : newest.number + 1;
    }
    const slot = (name?: string) => name?.replace('activating', 'activated');
    const match = this.#versions.findLast(({ worker }) => slot(worker?.state) === slot(state));
    return (match ?? newest).number;
  }

  /** No event announces a new registration or the end of one, so they are looked for. */
  async scan(): Promise<void> {
    const forgottenAt = this.#forgottenAt;
    const registrations = await navigator.serviceWorker.getRegistrations();
    if (forgottenAt !== this.#forgottenAt) return;
    const registered = registrations.flatMap((registration) => {
      registration.onupdatefound = () => this.#adopt(registration);
      return this.#adopt(registration);
    });
    for (const version of this.#versions) {
      version.unregistered = !registered.some((worker) => worker === version.worker);
    }
    this.#changed();
  }

  /** Ties a probe's install to its worker: the newest, since installs never overlap. */
  async noteInstall(run: string, started: number): Promise<void> {
    this.#latestRun = run;
    if (started < this.#interruptedAt) this.#interrupted.add(run);
    await this.scan();
    if (started < this.#forgottenAt) return;
    const newest = this.#versions.at(-1);
    const isIt = newest && !newest.run && newest.seenAt >= started;
    (isIt ? newest : this.#add(null)).run = run;
    this.#changed();
  }

  noteFailure(run: string, reason: string): void {
    this.#failures.set(run, reason);
    this.#changed();
  }

  /** An install that fails from here on may have lost its files or its cache to the workshop. */
  interruptInstall(): void {
    this.#interruptedAt = Date.now();
    const run = this.#latestRun;
    const version = this.#versions.find((one) => one.run === run);
    const isOver = this.#failures.has(run) || (version && version.worker?.state !== 'installing');
    if (!isOver) this.#interrupted.add(run);
  }

  /** Ends an older build's install, which would hold up the next. False if it will not end. */
  endOldInstall(withinMs: number): Promise<boolean> {
    const hasEnded = () => {
      const run = this.#latestRun;
      const isInstalling = this.#versions.some(({ worker }) => worker?.state === 'installing');
      if (isInstalling && this.wasInterrupted(run)) broadcast(GIVE_UP_CHANNEL, run);
      return !isInstalling && !this.isExpecting;
    };
    return pollUntil(hasEnded, withinMs, REMIND_MS);
  }

  wasInterrupted(run?: string): boolean {
    return this.#interrupted.has(run);
  }

  /** After a reset the origin is as new, so the next worker is number 1 again. */
  forget(): void {
    this.#versions = [];
    this.#forgottenAt = Date.now();
    this.#changed();
  }

  versions(requests: RequestRow[]): WorkerVersion[] {
    return this.#versions.map((version) => {
      const { number, worker, run } = version;
      const state = worker?.state ?? 'redundant';
      if (run) {
        const counted = tally(requests.filter((request) => request.run === run));
        // Old requests drop out of the log, and the total must not shrink when they do.
        if (counted.files >= (version.install?.files ?? 0)) version.install = counted;
      }
      const interrupted = this.wasInterrupted(run) && this.#failures.has(run ?? '');
      const failure = interrupted ? undefined : this.#failures.get(run ?? '');
      const install = version.install && { ...version.install, failure, interrupted };
      const unregistered = version.unregistered && state !== 'redundant';
      return { number, state, install, unregistered };
    });
  }

  #adopt({ active, waiting, installing }: ServiceWorkerRegistration): ServiceWorker[] {
    const workers = [active, waiting, installing].filter((worker) => worker !== null);
    for (const worker of workers.filter((worker) => !this.#known.has(worker))) {
      this.#known.add(worker);
      const version = this.#add(worker);
      worker.addEventListener('statechange', () => {
        version.installEndedAt ??= Date.now();
        this.#changed();
      });
    }
    return workers;
  }

  #add(worker: ServiceWorker | null): Version {
    const number = (this.#versions.at(-1)?.number ?? 0) + 1;
    const version: Version = { number, worker, seenAt: Date.now(), unregistered: false };
    if (worker?.state !== 'installing') version.installEndedAt = version.seenAt;
    this.#versions = [...this.#versions, version].filter(
      (kept) => kept.number > number - MAX_VERSIONS || kept.worker?.state === 'activated',
    );
    this.#changed();
    return version;
  }
}

function tally(requests: RequestRow[]): Install {
  const downloads = requests.filter(
    ({ answerer, status = 200 }) => answerer === 'network' && status < 300,
  );
  return {
    files: requests.length,
    unchanged: requests.filter(
      ({ answerer, status }) => status === 304 || answerer === 'http-cache',
    ).length,
    bytes: downloads.reduce((sum, { bytes = 0 }) => sum + bytes, 0),
  };
}
