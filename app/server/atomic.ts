import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { writeFolder, type Files } from './files.ts';
import { hasErrorCode } from './user-error.ts';

const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** Writes a file so that, wherever the process dies, it holds either the old bytes or the new. */
export function writeFileAtomically(path: string, content: Buffer | string): Promise<void> {
  return viaTemporary(path, (temporary) => writeFile(temporary, content, { flush: true }));
}

/** Creates a folder that is either whole or absent. */
export function createFolderAtomically(path: string, files: Files): Promise<void> {
  return viaTemporary(path, (temporary) => writeFolder(temporary, files));
}

/** Removes a file or a folder, if it is there. */
export function removePath(path: string): Promise<void> {
  return whenFree(() => rm(path, { recursive: true, force: true }));
}

/** Windows will not move or delete what is open, and virus scanners open every new file briefly. */
async function whenFree(change: () => Promise<void>): Promise<void> {
  for (const pause of process.platform === 'win32' ? PAUSES_MS : []) {
    try {
      return await change();
    } catch (error) {
      if (!hasErrorCode(error, 'EPERM', 'EBUSY', 'EACCES', 'ENOTEMPTY')) throw error;
      await delay(pause);
    }
  }
  return change();
}

async function viaTemporary(
  path: string,
  write: (temporary: string) => Promise<void>,
): Promise<void> {
  // The name is hidden, so that a leftover is never taken for one of the learner's files.
  const temporary = join(dirname(path), `.tmp-${randomUUID()}`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await write(temporary);
    await whenFree(() => rename(temporary, path));
  } finally {
    await removePath(temporary);
  }
}
