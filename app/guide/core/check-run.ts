import { effect, signal, untracked } from '@preact/signals-core';
import { runChecks } from '../../lab/checks/client.ts';
import type { CheckEvent, CheckResult, PlannedCheck } from '../../shared/check-results.ts';
import type { Lesson } from '../../shared/guide-protocol.ts';
import type { CoreStores } from './core-stores.ts';

export interface Check extends PlannedCheck {
  result?: CheckResult;
  showsStrongerHint?: boolean;
}

export interface Run {
  lesson: Lesson;
  status: 'running' | 'queued' | 'passed' | 'failed' | 'could-not-run';
  checks: Check[];
  error?: string;
  /** A file has been saved since the run began. */
  isStale?: boolean;
}

/** The latest run of a lesson's checks, filled in as its results arrive. */
export class CheckRun {
  readonly latest = signal<Run>();
  #stop = new AbortController();
  readonly #stores: CoreStores;

  constructor(stores: CoreStores) {
    this.#stores = stores;
  }

  isRunning(lesson: Lesson): boolean {
    const run = this.latest.value;
    return run?.lesson === lesson && !run.isStale && ['running', 'queued'].includes(run.status);
  }

  /** Whether the lesson's own checks have passed, and the earlier lessons' are still running. */
  isFinishing(lesson: Lesson): boolean {
    const run = this.latest.value;
    return run?.lesson === lesson && run.status === 'running' && ownChecksPassed(run);
  }

  async start(lesson: Lesson): Promise<void> {
    const { server, state } = this.#stores;
    const before = this.latest.value?.checks ?? [];
    this.clear();
    const stop = (this.#stop = new AbortController());
    const fail = (error: string) => {
      if (!stop.signal.aborted) this.#update((run) => ({ ...run, status: 'could-not-run', error }));
      stop.abort();
    };
    this.latest.value = { lesson, status: 'running', checks: [] };
    this.#watchSaves(stop.signal);
    // Without a server every check would fail, and blame the learner's code.
    const unwatch = server.status.subscribe((status) => {
      if (status !== 'connected') fail('The workshop server stopped. Check again when it is back.');
    });
    try {
      for await (const event of runChecks(state.origins.checks, lesson.slug, stop.signal)) {
        if (event.type === 'done') await this.#record(lesson, event.passed);
        if (!stop.signal.aborted) this.#update((run) => withEvent(run, event, before));
      }
    } catch (error) {
      fail((error as Error).message);
    }
    unwatch();
  }

  strengthenHint(check: Check): void {
    this.#update((run) => withCheck(run, check, { showsStrongerHint: true }));
  }

  clear(): void {
    this.#stop.abort();
    this.latest.value = undefined;
  }

  #update(change: (run: Run) => Run): void {
    this.latest.value &&= change(this.latest.value);
  }

  #watchSaves(stopped: AbortSignal): void {
    const { buffers, current: lesson } = this.#stores;
    const checked = new Map(buffers.paths.map((path) => [path, buffers.text(path)]));
    const unwatch = effect(() => {
      // Moving on adds the next lesson's files, which says nothing about this lesson's results.
      if (this.#stores.current !== lesson) return;
      const paths = [...checked.keys(), ...buffers.paths];
      const wasSaved = (path: string) =>
        !buffers.unsaved.has(path) && buffers.text(path) !== checked.get(path);
      if (paths.some(wasSaved)) untracked(() => this.#update((run) => ({ ...run, isStale: true })));
    });
    stopped.addEventListener('abort', unwatch);
  }

  async #record(lesson: Lesson, passed: boolean): Promise<void> {
    // Later lessons change the code on purpose, so failing an old lesson does not undo its pass.
    if (!passed && lesson !== this.#stores.current) return;
    await this.#stores.server.send('record', { step: lesson.slug, passed });
  }
}

export function ownChecksPassed({ checks }: Run): boolean {
  return checks.length > 0 && checks.every(({ earlier, result }) => earlier || result?.passed);
}

function withEvent(run: Run, event: CheckEvent, before: Check[]): Run {
  if (event.type === 'queued') return { ...run, status: 'queued' };
  if (event.type === 'plan') return { ...run, status: 'running', checks: event.checks };
  if (event.type === 'done') return { ...run, status: event.passed ? 'passed' : 'failed' };

  const { result } = event;
  const check = run.checks.find(({ name, result: known }) => name === result.name && !known);
  // A learner who fails the same way twice gets the stronger hint without asking.
  const showsStrongerHint = before.some(
    ({ result: old }) => old?.passed === false && !result.passed && old.hint === result.hint,
  );
  return check ? withCheck(run, check, { result, showsStrongerHint }) : run;
}

function withCheck(run: Run, check: Check, change: Partial<Check>): Run {
  return { ...run, checks: run.checks.map((one) => (one === check ? { ...one, ...change } : one)) };
}
