import { join } from 'node:path';
import { afterAll } from 'vitest';
import { auditApp } from '../../app/audit/audit.ts';
import { writeFolder } from '../../app/server/files.ts';
import { temporaryFolder } from '../support/folders.ts';

export const TEN_CHECKS = [
  'offline',
  'query-string',
  'lie-fi',
  'server-error',
  'missing-file',
  'clean-urls',
  'neighbours',
  'no-store',
  'update',
  'old-caches',
];

export const ALL_PASSED = Object.fromEntries(TEN_CHECKS.map((id) => [id, 'passed']));

const root = temporaryFolder();
afterAll(root.remove);
let folders = 0;

/** Writes files, given as an object or a map, to a new folder. */
export async function folderOf(files) {
  const folder = join(root.path, String(++folders));
  await writeFolder(folder, files instanceof Map ? files : new Map(Object.entries(files)));
  return folder;
}

export async function auditReleases(first, second, options = {}) {
  return auditApp(await folderOf(first), {
    next: await folderOf(second),
    only: TEN_CHECKS,
    ...options,
  });
}

/** The statuses of the ten checks, with the hint of any that is not as `expected` says. */
export function statuses({ checks }, expected = ALL_PASSED) {
  return Object.fromEntries(
    checks
      .filter(({ id }) => id in expected)
      .map(({ id, status, hint }) => [id, status === expected[id] ? status : `${status}: ${hint}`]),
  );
}

export const hintOf = ({ checks }, id) => checks.find((check) => check.id === id).hint;
