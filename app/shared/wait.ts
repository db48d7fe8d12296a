// Ways to wait, in a page or in Node.

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function nextEvent(target: EventTarget, type: string): Promise<undefined> {
  return new Promise((resolve) => {
    target.addEventListener(type, () => resolve(undefined), { once: true });
  });
}

/** What `work` gives, or undefined if it takes longer than `ms`. */
export function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, ms, undefined)));
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export async function endsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  const ended = work.then(() => true);
  return (await within(ms, ended)) ?? false;
}

/** Gives the condition's first truthy value, or its last value when the time is up. */
export async function pollUntil<T>(
  condition: () => T | Promise<T>,
  limitMs: number,
  everyMs = 50,
): Promise<T> {
  const deadline = performance.now() + limitMs;
  for (;;) {
    const value = await condition();
    if (value || performance.now() > deadline) return value;
    await pause(everyMs);
  }
}
