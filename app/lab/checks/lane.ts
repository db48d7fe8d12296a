import { endsWithin } from '../../shared/wait.ts';
import type { Check } from './api.ts';
import type { CallServer } from '../../shared/check-protocol.ts';
import { Failure } from './failure.ts';
import { checkHangs } from './hints.ts';
import { Lab, type RunMemory } from './lab.ts';
import type { CheckResult } from '../../shared/check-results.ts';
import { CheckContext } from './context.ts';
import { cleanOrigin } from './storage.ts';

const CHECK_DEADLINE_MS = 120_000;

/** Runs checks by their place in the lesson. Each needs a whole origin, so one at a time. */
export type Lane = (index: number) => Promise<CheckResult>;

/** The lane of this page's own origin. */
export function ownLane(checks: Check[], call: CallServer): Lane {
  const memory: RunMemory = {};
  return (index) => runOne(checks[index] as Check, call, memory);
}

async function runOne(
  { name, run }: Check,
  call: CallServer,
  memory: RunMemory,
): Promise<CheckResult> {
  const step = new URLSearchParams(location.search).get('step') ?? '';
  // Cleaning comes first, because a run that was interrupted has had no chance to clean up.
  const context = new CheckContext(call, await call('reset', step));
  try {
    await cleanOrigin();
    await Promise.all([call('forget', 'server'), call('forget', 'github')]);
    const checking = run(new Lab(context, memory)).finally(() => context.ruleOutReloadLoop());
    const finished = Promise.race([checking, context.stuck.promise]);
    if (await endsWithin(CHECK_DEADLINE_MS, finished)) return { name, passed: true };
    throw new Failure(checkHangs, { fatal: true });
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw new Error(`"${name}" could not run: ${String(error)}`, { cause: error });
    }
    return { name, passed: false, ...(await context.diagnose(error.hint)) };
  } finally {
    context.end();
  }
}
