// A generation is the time between two replacements of all of a workspace's files. The preview
// resets when the generation changes, whichever process made the jump.
import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import { metaPath, readStored, writeStored } from './stored.ts';

const FILE = 'generation.json';

/** Empty if none is recorded. A damaged record counts as none, which only costs a reset. */
export async function readGeneration(folder: string): Promise<string> {
  const reading = readStored(metaPath(folder, FILE), v.object({ id: v.string() }));
  return (await reading.catch(() => undefined))?.id ?? '';
}

/** Call this once every file is in place. */
export function startGeneration(folder: string): Promise<void> {
  return writeStored(metaPath(folder, FILE), { id: randomUUID() });
}
