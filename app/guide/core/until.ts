import { effect } from '@preact/signals-core';

/** Resolves once `condition` holds. It is tested again whenever a signal that it reads changes. */
export async function until(condition: () => boolean, abort?: AbortSignal): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  abort?.addEventListener('abort', () => reject(abort.reason));
  await promise.finally(effect(() => (condition() ? resolve() : undefined)));
}
