// All that a lesson's checks.ts imports. It is described in docs/writing-checks.md.
import { Failure } from './failure.ts';
import type { Lab } from './lab.ts';
import type { Hint, PlannedCheck } from '../../shared/check-results.ts';

export type { Answer } from './answer.ts';
export type { Page } from './page.ts';
export type { Hint, Lab };

export interface Check extends PlannedCheck {
  lasting: boolean;
  run: (lab: Lab) => Promise<void>;
}

/** A check for this lesson alone. */
export function check(name: string, run: Check['run']): Check {
  return { name, run, lasting: false, earlier: false };
}

/** A check that later lessons run too. */
export function lasting(name: string, run: Check['run']): Check {
  return { ...check(name, run), lasting: true };
}

/** The lasting checks of all lessons up to `previous`, less those that this lesson supersedes. */
export function stillWorks(previous: Check[], { except = [] as string[] } = {}): Check[] {
  const inherited = previous.filter((check) => check.lasting);
  const unknown = except.find((name) => !inherited.some((check) => check.name === name));
  if (unknown) throw new Error(`No earlier lesson has a lasting check named "${unknown}".`);
  return inherited
    .filter(({ name }) => !except.includes(name))
    .map((check) => ({ ...check, earlier: true }));
}

export function expect(condition: unknown, hint: Hint): asserts condition {
  if (!condition) throw new Failure(hint);
}

/** Gives a step of the lab, such as `lab.open()`, this lesson's hint in place of its general one. */
export async function explain<T>(step: Promise<T>, hint: Hint): Promise<T> {
  try {
    return await step;
  } catch (error) {
    throw error instanceof Failure && !error.fatal ? new Failure(hint) : error;
  }
}
