import type { Status } from '../checks/check.ts';
import { summarize, type AuditResult, type AuditCheckResult } from '../results.ts';

export const MARKS: Record<Status, string> = {
  passed: '✓',
  failed: '✗',
  warned: '!',
  skipped: '-',
};

/** One line for a check that has ended. Those that were skipped are gathered in the summary. */
export function progressLine({ id, name, status, hint }: AuditCheckResult): string {
  const note = status === 'passed' && hint ? `. ${hint}` : '';
  return printable(`${MARKS[status]} ${id.padEnd(15)} ${name}${note}`);
}

export function summary(result: AuditResult): string {
  const { checks, blockedHosts } = result;
  const problems = checks
    .filter(({ status }) => status === 'failed' || status === 'warned')
    .map(({ id, status, hint }) =>
      `${MARKS[status]} ${id} ${status}\n${hint}`.replaceAll('\n', '\n    '),
    );

  const skipped = new Map<string | null, string[]>();
  for (const { id, status, hint } of checks) {
    if (status === 'skipped') skipped.set(hint, [...(skipped.get(hint) ?? []), id]);
  }
  const notes = [...skipped].map(([reason, ids]) => `Skipped ${ids.join(', ')}. ${reason}`);
  if (blockedHosts.length > 0) {
    notes.push(`Kept unreachable: ${blockedHosts.join(', ')}. --allow-host lets one through.`);
  }
  return printable([...problems, notes.join('\n'), summarize(result)].filter(Boolean).join('\n\n'));
}

/** The app's own text is quoted, and must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '');
}
