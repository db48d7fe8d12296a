import { setTimeout as delay } from 'node:timers/promises';

const POLL_MS = 50;

/** Resolves to true once `condition` holds, or to false when the time is up. */
export async function until(
  condition: () => boolean | Promise<boolean>,
  limitMs: number,
  pollMs = POLL_MS,
): Promise<boolean> {
  const deadline = performance.now() + limitMs;
  while (!(await condition())) {
    if (performance.now() > deadline) return false;
    await delay(pollMs);
  }
  return true;
}

/** Gives undefined if `work` fails or takes too long, as calls into a frozen or leaving page do. */
export async function within<T>(limitMs: number, work: Promise<T>): Promise<T | undefined> {
  const done = new AbortController();
  try {
    return await Promise.race([work, delay(limitMs, undefined, { signal: done.signal })]);
  } catch {
    return undefined;
  } finally {
    done.abort();
  }
}

/** Returns a function that says for how long it has been given the same value. */
export function steadiness(): (value: unknown) => number {
  let last: unknown;
  let since = performance.now();
  return (value) => {
    if (value !== last) [last, since] = [value, performance.now()];
    return performance.now() - since;
  };
}

/** Makes a call into a page, again if a navigation interrupts it. Undefined if it never succeeds. */
export async function persist<T>(call: () => Promise<T>, limitMs: number): Promise<T | undefined> {
  let result: T | undefined;
  await until(async () => (result = await within(limitMs, call())) !== undefined, limitMs, 200);
  return result;
}
