import type { Hint } from '../../shared/check-results.ts';

/** Ends a check, because of something that the learner's code did. */
export class Failure extends Error {
  readonly hint: Hint;
  /** It has nothing to do with the lesson, so `explain` leaves its hint alone. */
  readonly fatal: boolean;

  constructor(hint: Hint, { fatal = false } = {}) {
    super(hint.hint);
    this.hint = hint;
    this.fatal = fatal;
  }
}
