import { problemOf } from './problems.ts';
import type { SyncOptions } from './sync/sync.ts';
import type { KeptProblem, KeptRepository } from './types.ts';

const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

type Sync = (id: number, options: SyncOptions) => Promise<KeptProblem | null>;

/** Decides when this tab syncs: when asked, when another tab leaves off, and after a pause. */
export class Scheduler {
  readonly #sync: Sync;
  readonly #reload: () => Promise<void>;
  readonly #runs = new Map<number, Promise<void>>();
  readonly #waiting = new Map<number, SyncOptions>();
  readonly #timers = new Map<number, ReturnType<typeof setTimeout>>();
  readonly #retries = new Map<number, number>();
  /** Problems that could not be saved, such as storage being full. */
  readonly #unsaved = new Map<number, KeptProblem>();

  constructor(sync: Sync, reload: () => Promise<void>) {
    this.#sync = sync;
    this.#reload = reload;
  }

  /** Requests made during a sync share one more, which starts when it ends. */
  request(id: number, options: SyncOptions = {}): Promise<void> {
    const earlier = this.#waiting.get(id);
    this.#waiting.set(id, earlier ? { thorough: earlier.thorough || options.thorough } : options);
    const run = this.#runs.get(id) ?? this.#drain(id);
    this.#runs.set(id, run);
    return run;
  }

  /** Takes in what is saved now, and returns it as this tab should show it. */
  review(saved: KeptRepository[]): KeptRepository[] {
    this.cancelTimers();
    return saved.map((kept) => {
      const problem = this.#unsaved.get(kept.id);
      if (problem && kept.state !== 'stopped') return { ...kept, state: 'paused', problem };
      if (kept.state === 'ready') this.#retries.delete(kept.id);
      if (!this.#runs.has(kept.id)) this.#plan(kept);
      return kept;
    });
  }

  cancelTimers(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#timers.clear();
  }

  #plan({ id, state, problem, progress, syncedAt }: KeptRepository): void {
    // This waits for the lock, so it does nothing unless the tab that is syncing closes first.
    if (state === 'syncing') void this.request(id, { takeOver: true });
    if (state !== 'paused') return;

    const unfinished = problem?.kind === 'connection' && (progress !== null || syncedAt === null);
    if (!problem?.retryAt && !unfinished) return;
    const retries = this.#retries.get(id) ?? 0;
    const backOff = Math.min(FIRST_RETRY_MS * 2 ** retries, LONGEST_RETRY_MS);
    const retry = () => {
      this.#retries.set(id, retries + 1);
      void this.request(id);
    };
    this.#timers.set(id, setTimeout(retry, Math.max(backOff, (problem.retryAt ?? 0) - Date.now())));
  }

  async #drain(id: number): Promise<void> {
    for (let options; (options = this.#waiting.get(id));) {
      this.#waiting.delete(id);
      this.#unsaved.delete(id);
      const problem = await this.#sync(id, options).catch(problemOf);
      if (problem) this.#unsaved.set(id, problem);
    }
    this.#runs.delete(id);
    await this.#reload();
  }
}
