import type { Cause } from '../advice.ts';
import type { Baseline } from '../baseline.ts';
import type { Profile, ProfileOptions } from '../browser/profile.ts';
import { storedFiles } from '../browser/storage.ts';
import { pollUntil } from '../../shared/wait.ts';
import type { Release } from '../host/release.ts';
import { pathOf, type PageLoad, type PageRequest } from '../page-load.ts';

const LATE_FILES_MS = 5000;

export type Status = 'passed' | 'failed' | 'warned' | 'skipped';

/** What a check found. */
export interface Finding {
  status: Status;
  /** What a user would see, or why the check was skipped. */
  seen?: string;
  requests?: PageRequest[];
  cause?: Cause;
  /** The load that shows it. */
  load?: PageLoad;
}

/** What a check has to work with. */
export interface Audit {
  release: Release;
  baseline: Baseline;
  next?: { release: Release; baseline: Baseline };
  /** Runs `task` in a new profile, once the machine has room for one. */
  inProfile<Result>(
    task: (profile: Profile) => Promise<Result>,
    options?: ProfileOptions,
  ): Promise<Result>;
  /** The finding of a check that comes earlier in the list. */
  findingOf(check: Check): Promise<Finding>;
}

export interface Check {
  id: string;
  /** What is true of an app that passes. */
  name: string;
  /** What the check does, as a sentence. */
  tried: string;
  /** It is skipped if one of these is missing, or if one of these checks did not succeed. */
  needs?: ('worker' | 'next' | Check)[];
  run(audit: Audit): Finding | Promise<Finding>;
}

/** The one online visit that every check starts with. */
export async function firstVisit(profile: Profile, { baseline }: Audit): Promise<PageLoad[]> {
  const { pages, registerMs } = baseline;
  const loads: PageLoad[] = [];
  for (const page of pages) {
    const isLast = page === pages.at(-1);
    // Of several pages, any may be the one that registers the worker.
    const limitMs = registerMs === undefined ? 0 : 2 * registerMs + (isLast ? 10_000 : 0);
    loads.push(await profile.visit(page, limitMs));
  }
  if (profile.isPatient) await awaitUsualFiles(profile, baseline);
  return loads;
}

/** Gives the worker time to store everything that it was seen to store before. */
async function awaitUsualFiles(profile: Profile, baseline: Baseline): Promise<void> {
  const usual = baseline.storedAfterSecondVisit.map(({ url }) => pathOf(url, baseline.origin));
  const hasAll = async () => {
    const stored = (await storedFiles(profile)).map(({ url }) => pathOf(url, profile.origin));
    return usual.every((path) => stored.includes(path));
  };
  await pollUntil(hasAll, LATE_FILES_MS, 500);
}

/** Names the first few of `items`, and counts the rest. */
export function listOf(items: string[], limit = 5): string {
  const unique = [...new Set(items)];
  const more = unique.length > limit ? `, and ${unique.length - limit} more` : '';
  return unique.slice(0, limit).join(', ') + more;
}
