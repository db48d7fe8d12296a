import { runChecks } from '../../lab/checks/client.ts';
import type { CheckEvent, CheckResult, PlannedCheck } from '../../shared/check-results.ts';
import type { Lesson } from '../../shared/guide-protocol.ts';
import type { Guide } from './guide.ts';

export interface Check extends PlannedCheck {
  result?: CheckResult;
  showsStrongerHint?: boolean;
}

export interface Run {
  lesson: Lesson;
  status: 'running' | 'queued' | 'passed' | 'failed' | 'could-not-run';
  checks: Check[];
  error?: string;
}

/** "Check my work": the latest run of a lesson's checks, filled in as its results arrive. */
export class CheckRun {
  latest?: Run;
  #stop = new AbortController();
  readonly #guide: Guide;

  constructor(guide: Guide) {
    this.#guide = guide;
  }

  isRunning(lesson: Lesson): boolean {
    return this.latest?.lesson === lesson && ['running', 'queued'].includes(this.latest.status);
  }

  async start(lesson: Lesson): Promise<void> {
    const guide = this.#guide;
    // The checks read the files on disk.
    if (!(await guide.save()) || this.isRunning(lesson)) return;
    const before = this.latest?.checks ?? [];
    this.clear();
    const { signal } = this.#stop;
    const run: Run = { lesson, status: 'running', checks: [] };
    this.latest = run;
    guide.view.showPane('lesson');
    const unwatch = this.#stopIfServerGoes(run);
    try {
      for await (const event of runChecks(guide.state.origins.checks, lesson.slug, signal)) {
        if (event.type === 'done') await this.#record(lesson, event.passed);
        apply(run, event, before);
        guide.changed();
      }
    } catch (error) {
      Object.assign(run, { status: 'could-not-run', error: (error as Error).message });
    }
    unwatch();
    guide.changed();
  }

  strengthenHint(check: Check): void {
    check.showsStrongerHint = true;
    this.#guide.changed();
  }

  clear(): void {
    this.#stop.abort();
    this.#stop = new AbortController();
    this.latest = undefined;
    this.#guide.changed();
  }

  /** Without a server every check would fail, and blame the learner's code. */
  #stopIfServerGoes(run: Run): () => void {
    const stop = this.#stop;
    const watch = () => {
      if (this.#guide.server.status === 'connected') return;
      run.status = 'could-not-run';
      run.error = 'The workshop server stopped. Check again when it is back.';
      stop.abort();
    };
    this.#guide.addEventListener('change', watch);
    return () => this.#guide.removeEventListener('change', watch);
  }

  async #record(lesson: Lesson, passed: boolean): Promise<void> {
    // Later lessons change the code on purpose, so an old lesson's failure takes nothing away.
    if (!passed && lesson !== this.#guide.current) return;
    await this.#guide.server.send('record', { step: lesson.slug, passed });
  }
}

function apply(run: Run, event: CheckEvent, before: Check[]): void {
  if (event.type === 'queued') run.status = 'queued';
  if (event.type === 'plan') Object.assign(run, { status: 'running', checks: event.checks });
  if (event.type === 'done') run.status = event.passed ? 'passed' : 'failed';
  if (event.type !== 'result') return;

  const { result } = event;
  const check = run.checks.find(({ name, result: known }) => name === result.name && !known);
  // Failing the same way twice earns the stronger hint without asking.
  const showsStrongerHint = before.some(
    ({ result: old }) =>
      old?.passed === false && !result.passed && old.stronger === result.stronger,
  );
  if (check) Object.assign(check, { result, showsStrongerHint });
}
