// A call into a page can fail or hang, because the page may be frozen or on its way out.
import { pollUntil, within } from '../../shared/wait.ts';

/** Gives undefined if the call fails or takes too long. */
export function attempt<T>(limitMs: number, call: Promise<T>): Promise<T | undefined> {
  return within(limitMs, call).catch(() => undefined);
}

/** Makes the call again if a navigation interrupts it. Undefined if it never succeeds. */
export async function persist<T>(limitMs: number, call: () => Promise<T>): Promise<T | undefined> {
  let result: T | undefined;
  const succeeds = async () => (result = await attempt(limitMs, call())) !== undefined;
  await pollUntil(succeeds, limitMs, 200);
  return result;
}
