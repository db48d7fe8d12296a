import { realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UserError } from '../server/user-error.ts';
import { auditApp } from './audit.ts';
import { htmlReport } from './report/html.ts';
import { progressLine, summary } from './report/terminal.ts';
import type { AuditCheckResult } from './results.ts';

export interface AuditFlags {
  next?: string;
  base?: string;
  page?: string[];
  allowHost?: string[];
  report?: string;
  json?: boolean;
}

/** Gives the exit code: 1 if a check failed, or else 0. Throws if the audit could not run. */
export async function audit(target: string, flags: AuditFlags): Promise<number> {
  const { next, base, page: pages, allowHost: allowHosts, report, json } = flags;
  if (report) await requireReportPath(report, next ? [target, next] : [target]);

  // With --json, standard output holds the JSON alone.
  const say = json ? console.error : console.log;
  const result = await auditApp(target, {
    next,
    base,
    pages,
    allowHosts,
    takesScreenshots: Boolean(report),
    onStart: () => say(`Visiting ${target} online, then on a network that fails…\n`),
    onResult: (check) => check.status === 'skipped' || say(progressLine(check)),
  });

  const { passed, checks, blockedHosts } = result;
  const output = { passed, checks: checks.map(forJson), blockedHosts };
  console.log(json ? JSON.stringify(output, null, 2) : `\n${summary(result)}`);
  if (report) {
    await writeFile(report, await htmlReport(result));
    say(`The report, with screenshots, is in ${report}.`);
  }
  return passed ? 0 : 1;
}

function forJson({ id, name, status, hint, lessons }: AuditCheckResult) {
  return { id, name, status, hint, lessons };
}

/** Finds a bad path before the audit has taken its time. */
async function requireReportPath(report: string, targets: string[]): Promise<void> {
  const real = (path: string) => realpath(resolve(path)).catch(() => undefined);
  const folder = await real(dirname(report));
  if (!folder) {
    throw new UserError(`There is no folder ${dirname(report)} for the report. Create it first.`);
  }
  const file = (await real(report)) ?? join(folder, basename(report));
  if ((await stat(file).catch(() => undefined))?.isDirectory()) {
    throw new UserError(`${report} is a folder. Give --report a file name, such as audit.html.`);
  }
  for (const target of targets) {
    const root = await real(target);
    if (root && file.startsWith(join(root, sep))) {
      throw new UserError(
        `${report} is inside ${target}, which the audit never writes to. Choose a file outside it.`,
      );
    }
  }
}
