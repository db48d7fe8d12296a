import { chromium } from 'playwright-core';
import { launchOptions } from '../server/browser.ts';
import { UserError } from '../server/user-error.ts';
import { takeBaseline } from './baseline.ts';
import { Profile, type Setting } from './browser/profile.ts';
import { cleanUrls, htmlAsScript, missingFile, portal, serverError } from './checks/bad-hosts.ts';
import type { Audit, Check, Finding } from './checks/check.ts';
import { lieFi } from './checks/lie-fi.ts';
import { noStore } from './checks/no-store.ts';
import {
  installSize,
  manifest,
  otherHosts,
  reloadLoop,
  tokenInCache,
  updateSize,
} from './checks/observations.ts';
import { offline } from './checks/offline.ts';
import { queryString } from './checks/query-string.ts';
import { neighbours, oldCaches, openTab, update } from './checks/updates.ts';
import { parseAllowedHost } from './host/proxy.ts';
import { openRelease } from './host/release.ts';
import { resultOf, type AuditResult, type AuditCheckResult } from './results.ts';
import { pagePaths } from './target.ts';

const CHECKS = [
  offline,
  queryString,
  lieFi,
  serverError,
  missingFile,
  cleanUrls,
  neighbours,
  noStore,
  update,
  oldCaches,
  reloadLoop,
  portal,
  htmlAsScript,
  openTab,
  tokenInCache,
  manifest,
  otherHosts,
  installSize,
  updateSize,
];

/** A profile spends most of its time waiting, so this many fit on two cores. */
const PROFILES_AT_ONCE = 4;

const BROWSER_SETTINGS = {
  // The browser would otherwise reload its own error page in the middle of a check.
  args: ['--disable-auto-reload'],
  // While a stopped worker starts, Chromium asks the network for the page on its own. If that fails
  // first and the worker then leaves the request alone, the tab hangs, which is not the app's fault.
  featuresOff: ['ServiceWorkerAutoPreload'],
};

export interface AuditOptions {
  next?: string;
  base?: string;
  pages?: string[];
  allowHosts?: string[];
  takesScreenshots?: boolean;
  /** The ids of the checks to run, with all that they need. The default is every check. */
  only?: string[];
  /** Called once the arguments are known to be good. */
  onStart?: () => void;
  /** Hears of each result as soon as it and those before it are known. */
  onResult?: (result: AuditCheckResult) => void;
}

/** Runs every check on an app. Throws a UserError if the app cannot be audited. */
export async function auditApp(target: string, options: AuditOptions = {}): Promise<AuditResult> {
  const { base, pages = [], allowHosts = [], takesScreenshots = false } = options;
  const allowed = allowHosts.map(parseAllowedHost);
  const release = await openRelease(target, base);
  const paths = await pagePaths(release, pages);
  const next = options.next === undefined ? undefined : await openRelease(options.next, base);
  if (next) await pagePaths(next, pages);

  options.onStart?.();

  const browser = await chromium.launch(launchOptions(BROWSER_SETTINGS));
  try {
    const blockedHosts = new Set<string>();
    const setting: Setting = { browser, release, allowed, takesScreenshots, blockedHosts };
    const [baseline, nextBaseline] = await Promise.all([
      takeBaseline(setting, paths),
      next && takeBaseline({ ...setting, takesScreenshots: false }, paths, next),
    ]);

    const findings = new Map<Check, Promise<Finding>>();
    const takeTurn = limitTo(PROFILES_AT_ONCE);
    const audit: Audit = {
      release,
      baseline,
      next: next && nextBaseline && { release: next, baseline: nextBaseline },
      inProfile: (task, profileOptions = {}) =>
        takeTurn(() => Profile.use(setting, profileOptions, task)),
      findingOf: (check) => findings.get(check)!,
    };
    const chosen = CHECKS.filter(({ id }) => options.only?.includes(id) ?? true);
    for (const check of chosen) findings.set(check, runCheck(check, audit));
    // The loop below reports the first error. The others only follow from closing the browser.
    void Promise.allSettled(findings.values());

    const checks: AuditCheckResult[] = [];
    for (const [check, finding] of findings) {
      const result = resultOf(check, await finding);
      checks.push(result);
      options.onResult?.(result);
    }
    return {
      target,
      passed: checks.every(({ status }) => status !== 'failed'),
      checks,
      blockedHosts: [...blockedHosts].sort(),
      online: baseline.pages.map(({ loads }) => loads[0]),
      scopes: baseline.scopes,
    };
  } finally {
    await browser.close();
  }
}

async function runCheck(check: Check, audit: Audit): Promise<Finding> {
  const reason = await reasonToSkip(check, audit);
  if (reason) return { status: 'skipped', seen: reason };
  try {
    return await check.run(audit);
  } catch (error) {
    const [message] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new UserError(`The check "${check.id}" could not be finished. ${message}`);
  }
}

async function reasonToSkip(check: Check, audit: Audit): Promise<string | undefined> {
  const { loop, scopes } = audit.baseline;
  if (loop && check !== reloadLoop) return 'The page reloads for ever, so it cannot be tested.';
  for (const need of check.needs ?? []) {
    if (need === 'next') {
      if (!audit.next) return 'It needs the following release: give that with --next.';
    } else if (need === 'worker') {
      if (scopes.length === 0) return 'The app has no active service worker.';
    } else {
      const { status, seen } = await audit.findingOf(need);
      if (status === 'failed') return `It could only repeat the failure of the ${need.id} check.`;
      if (status === 'skipped') return seen;
    }
  }
  return undefined;
}

/** Returns a function that runs tasks in order, and at most `count` of them at once. */
function limitTo(count: number): <Result>(task: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = [];
  let free = count;
  return async (task) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      const wake = waiting.shift();
      if (wake) wake();
      else free++;
    }
  };
}
