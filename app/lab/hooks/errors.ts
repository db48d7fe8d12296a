import type { ThrownError } from '../../shared/check-protocol.ts';
import type { Scope } from './wrap.ts';

export interface AppError {
  kind: ThrownError['kind'];
  /** What a console would print in front of the error. */
  lead: string;
  error: unknown;
  stack: string;
}

export type OnError = (error: AppError) => void;

export function stackOf(error: unknown): string {
  return String((error as Partial<Error> | undefined)?.stack ?? '');
}

/** Watches for errors and rejections that the app does not handle. */
export function hookErrors(scope: Scope, onError: OnError): void {
  scope.addEventListener('error', ({ error, message, filename, lineno, colno }) => {
    const stack = `${stackOf(error)} ${filename}:${lineno}:${colno}`;
    onError({ kind: 'uncaught', lead: 'Uncaught', error: error ?? message, stack });
  });
  scope.addEventListener('unhandledrejection', ({ reason: error }) => {
    // Firefox rejects a promise of its own in this way when it refuses a worker's response.
    if ((error as Partial<Error> | undefined)?.message === 'AutoCancel') return;
    onError({ kind: 'unhandled', lead: 'Uncaught (in promise)', error, stack: stackOf(error) });
  });
}
