// A generation is the time between two replacements of all of a workspace's files. The preview
// resets when the generation changes, whichever process made the jump.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import * as v from 'valibot';
import { writeFileAtomically } from '../atomic.ts';
import { META_FOLDER, readStored, serialize } from './stored.ts';

/** Empty if none is recorded. A damaged record counts as none, which only costs a reset. */
export async function readGeneration(folder: string): Promise<string> {
  const reading = readStored(generationPath(folder), v.object({ id: v.string() }));
  return (await reading.catch(() => undefined))?.id ?? '';
}

/** Call this once every file is in place. */
export function startGeneration(folder: string): Promise<void> {
  return writeFileAtomically(generationPath(folder), serialize({ id: randomUUID() }));
}

function generationPath(folder: string): string {
  return join(folder, META_FOLDER, 'generation.json');
}
