export interface Hint {
  /** What was tried, what happened, and the likely cause. Code goes in `backticks`. */
  hint: string;
  /** Shown on a second click: where to look and what to change. */
  stronger: string;
  /** The anchor of a section of steps/troubleshooting.md. */
  see?: string;
}

/** A line of one of the learner's source files. */
export interface Place {
  file: string;
  line: number;
}

/** A hint that leads with what the learner's code was seen to do. `place` is where it did it. */
export interface Diagnosis extends Hint {
  place?: Place;
}

export interface PlannedCheck {
  name: string;
  /** Whether it comes from an earlier lesson. */
  earlier: boolean;
}

export type CheckResult = { name: string } & ({ passed: true } | ({ passed: false } & Diagnosis));

export type CheckEvent =
  /** Another tab is checking. This run starts when that one ends. */
  | { type: 'queued' }
  | { type: 'plan'; checks: PlannedCheck[] }
  /** In the plan's order, which puts the lesson's own checks first. A failure ends the run. */
  | { type: 'result'; result: CheckResult }
  | { type: 'done'; passed: boolean };

/** An `error` means that the checks could not run, which says nothing about the learner's code. */
export type RunnerMessage = CheckEvent | { type: 'error'; message: string };

export const FROZEN = 'The app stopped answering. Does its page have a loop that never ends?';
