import type { LabForApp } from '../../../shared/inspector-reports.ts';
import { wrap } from '../../hooks/wrap.ts';

/** In the preview's frame, lets the page and the inspector agree on the workers. */
export function shareWorkers(): void {
  const lab = frameElement && (parent as { codelab?: LabForApp }).codelab;
  if (!lab || !('serviceWorker' in navigator)) return;

  wrap(ServiceWorkerContainer.prototype, ['register'], (register, args) => {
    const registering = register(...args) as Promise<unknown>;
    lab.expectWorker(registering);
    // The app gets a new promise, so that a rejection which it ignores still counts as unhandled.
    return registering.finally();
  });

  const pageStart = Date.now();
  const numbers = new Map<ServiceWorker, number>();
  // The starter's status.ts shows this number.
  Object.defineProperty(ServiceWorker.prototype, 'codelabNumber', {
    get(this: ServiceWorker) {
      const highest = Math.max(0, ...numbers.values());
      if (!numbers.has(this)) numbers.set(this, lab.numberOf(this, pageStart, highest));
      return numbers.get(this);
    },
  });
}
