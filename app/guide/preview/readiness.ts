import type { LabState } from '../../shared/lab-protocol.ts';

export const READINESS_TONES = {
  'Loading…': '',
  'Installing…': 'info',
  'Install failed': 'danger',
  'Update waiting': 'warn',
  Ready: 'ok',
  'No worker': '',
};

export type Readiness = keyof typeof READINESS_TONES;

/** How far the app's worker has got, in a word or two. */
export function readinessOf({
  page,
  workers,
  expectsWorker,
  hasWorkerFailed,
}: LabState): Readiness {
  const states = workers.filter(({ unregistered }) => !unregistered).map(({ state }) => state);
  const isAtWork = states.includes('installing') || states.includes('activating');
  if (isAtWork || (expectsWorker && !states.includes('activated'))) return 'Installing…';
  if (expectsWorker || ['resetting', 'asking', 'loading'].includes(page.status)) return 'Loading…';
  if (hasWorkerFailed) return 'Install failed';
  // A first worker passes through `installed` without waiting.
  if (states.includes('installed'))
    return states.includes('activated') ? 'Update waiting' : 'Installing…';
  return states.includes('activated') ? 'Ready' : 'No worker';
}
