import type { ReadonlySignal } from '@preact/signals-core';

/** Like `source.subscribe`, but skips the value that it has now, and stops when `until` aborts. */
export function onChange<T>(
  source: ReadonlySignal<T>,
  listener: (value: T, previous: T) => void,
  until?: AbortSignal,
): void {
  let latest = source.peek();
  const stop = source.subscribe((value) => {
    const previous = latest;
    latest = value;
    if (value !== previous) listener(value, previous);
  });
  until?.addEventListener('abort', stop);
}
