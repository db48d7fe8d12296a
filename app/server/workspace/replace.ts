// Replaces all of a workspace's files, in a way that survives the death of the process.
import { removePath } from '../atomic.ts';
import { startGeneration } from './generation.ts';
import { changeSettings } from './settings.ts';
import { readSnapshot, writeSnapshot, type Snapshot } from './snapshots.ts';
import { readSources, removeSource, writeSource } from './sources.ts';
import { metaPath } from './stored.ts';

const PENDING = 'pending';

/**
 * The target is put on disk first, so that the next start can finish the job. If a file refuses to
 * change, the workspace goes back to `fallback`, and nothing is left to finish: the learner works
 * on, and a later start must not replace that work.
 */
export async function replaceFiles(
  folder: string,
  target: Snapshot,
  fallback?: Snapshot,
): Promise<void> {
  await dropPending(folder);
  await writeSnapshot(metaPath(folder, PENDING), target);
  try {
    await apply(folder, target);
  } catch (error) {
    if (fallback) await apply(folder, fallback).finally(() => dropPending(folder));
    throw error;
  }
  await dropPending(folder);
}

/** The target of a replacement that a dying process left half done. */
export function readPending(folder: string): Promise<Snapshot | undefined> {
  return readSnapshot(metaPath(folder, PENDING));
}

export async function finishPending(folder: string, pending: Snapshot): Promise<void> {
  await apply(folder, pending);
  await dropPending(folder);
}

async function apply(folder: string, { files, step }: Snapshot): Promise<void> {
  const present = await readSources(folder);
  for (const path of present.keys()) {
    if (!files.has(path)) await removeSource(folder, path);
  }
  for (const [path, content] of files) {
    if (!present.get(path)?.equals(content)) await writeSource(folder, path, content);
  }
  await startGeneration(folder);
  await changeSettings(folder, { current: step });
}

async function dropPending(folder: string): Promise<void> {
  // The manifest goes first: without it, what is left of the folder is not a pending jump.
  await removePath(metaPath(folder, PENDING, 'backup.json'));
  await removePath(metaPath(folder, PENDING));
}
