import type { Log, LogLevel } from '../../../shared/inspector-reports.ts';
import { describe } from '../../hooks/describe.ts';
import { hookErrors } from '../../hooks/errors.ts';
import { report } from './report.ts';

const MAX_LENGTH = 2000;
const MAX_PER_SECOND = 100;

const from = 'document' in self ? 'page' : 'worker';
let second = 0;
let count = 0;
let run: string | undefined;

/** Chromium also calls these unhandled, after `waitUntil` or `respondWith` has reported them. */
export const reportedErrors = new WeakSet<Error>();

/** Says which install the following lines belong to, if any. */
export function setInstallRun(id?: string): void {
  run = id;
}

/** Reports a line. A loop that logs must not drown the lab page, so floods are cut short. */
export function log(level: LogLevel, values: unknown[], stack = ''): void {
  const now = Math.floor(Date.now() / 1000);
  count = now === second ? count + 1 : 1;
  second = now;
  if (count > MAX_PER_SECOND) return;
  const line: Log = { from, level, text: 'Too many lines at once: some are left out.', stack, run };
  if (count < MAX_PER_SECOND) line.text = values.map(safely).join(' ').slice(0, MAX_LENGTH);
  report({ type: 'log', log: line });
}

export function reportConsole(): void {
  for (const level of ['debug', 'log', 'info', 'warn', 'error'] as const) {
    const write = console[level];
    console[level] = (...values: unknown[]) => {
      log(level, values, new Error().stack);
      write(...values);
    };
  }
  hookErrors(globalThis, ({ lead, error, stack }) => {
    if (!reportedErrors.has(error as Error)) log('error', [lead, error], stack);
  });
}

function safely(value: unknown): string {
  try {
    return describe(value);
  } catch {
    return '(unreadable)';
  }
}
