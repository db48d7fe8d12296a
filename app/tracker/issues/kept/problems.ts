import { isFailure, isRefusal, messageOf } from '../../github/failure.ts';
import type { KeptProblem } from './types.ts';

/** A problem that is already put in words for the user. */
export class KeptError extends Error {
  readonly problem: KeptProblem;

  constructor(kind: KeptProblem['kind'], message: string, retryAt?: number) {
    super(message);
    this.problem = { kind, message, retryAt };
  }
}

export const STORAGE_CLOSED = new KeptError(
  'storage',
  'The kept repositories were upgraded or cleared outside this tab. Reload to carry on.',
);

/** Throws the error again, in words for the user. */
export function explain(error: unknown): never {
  throw new Error(problemOf(error).message, { cause: error });
}

export function problemOf(error: unknown): KeptProblem {
  if (error instanceof KeptError) return error.problem;
  if (isFailure(error)) {
    const { kind, message, retryAt } = error;
    if (kind === 'rate-limit') return { kind, message, retryAt };
    const refused = kind === 'unauthorized' || isRefusal(error);
    return { kind: refused ? 'refused' : 'connection', message };
  }
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') {
    const message =
      'Storage is full. What is saved is intact. Remove a kept repository or free some disk space, then resume.';
    return { kind: 'storage-full', message };
  }
  const message =
    name === 'VersionError'
      ? 'A newer version of the tracker saved the kept repositories. Update this one to read them.'
      : `The browser’s storage failed (${messageOf(error)}). Check that this site may store data, then reload.`;
  return { kind: 'storage', message };
}
