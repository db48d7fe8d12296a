import { createBirpc, type BirpcReturn } from 'birpc';
import type { Session } from '../../account/session.ts';
import { KeptError } from './problems.ts';
import type { WorkerFunctions } from './worker.ts';

export type WorkerCalls = BirpcReturn<WorkerFunctions>;

/**
 * Starts the Web Worker. If it fails or `signal` aborts, the result becomes `$closed` and every
 * waiting call rejects, where a plain message would wait for ever.
 */
export function startWorker(session: Session, signal: AbortSignal): WorkerCalls {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage(session);
  const calls = createBirpc<WorkerFunctions>(
    {},
    {
      post: (message) => worker.postMessage(message),
      on: (receive) => worker.addEventListener('message', ({ data }) => void receive(data)),
      off: () => worker.terminate(),
      timeout: -1,
    },
  );
  const failure = 'Sync and search could not start. Reload once you are online.';
  worker.addEventListener('error', () => calls.$close(new KeptError('connection', failure)));
  signal.addEventListener('abort', () => calls.$close(signal.reason as Error));
  return calls;
}
