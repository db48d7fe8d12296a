export interface Hint {
  /** What was tried, what happened, and the likely cause. Code goes in `backticks`. */
  hint: string;
  /** Shown on a second click: where to look and what to change. */
  stronger: string;
  /** The anchor of a section of steps/troubleshooting.md. */
  see?: string;
}

export interface PlannedCheck {
  name: string;
  /** Whether it comes from an earlier lesson. */
  earlier: boolean;
}

export type CheckResult =
  | { name: string; passed: true }
  | (Hint & {
      name: string;
      passed: false;
      /** What the learner's page and worker threw during the check. */
      errors: string[];
    });

export type CheckEvent =
  /** Another tab is checking. This run starts when that one ends. */
  | { type: 'queued' }
  | { type: 'plan'; checks: PlannedCheck[] }
  /** In the plan's order. A failure that would fail every later check too ends the run early. */
  | { type: 'result'; result: CheckResult }
  | { type: 'done'; passed: boolean };

/** An `error` means that the checks could not run, which says nothing about the learner's code. */
export type RunnerMessage = CheckEvent | { type: 'error'; message: string };

export const FROZEN = 'The app stopped answering. Does its page have a loop that never ends?';
