import { randomUUID } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Backup } from '../../shared/guide-protocol.ts';
import { createFolderAtomically } from '../atomic.ts';
import { isToolFile, readFolder, unlessMissing, type Files } from '../files.ts';
import { UserError } from '../user-error.ts';
import { metaPath, readStored, serialize } from './stored.ts';

const Manifest = v.object({
  createdAt: v.string(),
  reason: v.string(),
  step: v.string(),
  replaced: v.optional(v.boolean(), false),
});

/** A whole workspace at one moment: its files, and the lesson that it was on. */
export interface Snapshot {
  files: Files;
  step: string;
  reason: string;
  replaced?: boolean;
}

/** A snapshot is a plain folder, so that a learner can copy a file out of it by hand. */
export function writeSnapshot(path: string, snapshot: Snapshot): Promise<void> {
  const { files, step, reason, replaced } = snapshot;
  const manifest = serialize({ createdAt: new Date().toISOString(), reason, step, replaced });
  const contents: Files = new Map([...files].map(([name, content]) => [`files/${name}`, content]));
  return createFolderAtomically(path, contents.set('backup.json', Buffer.from(manifest)));
}

export async function readSnapshot(path: string): Promise<Snapshot | undefined> {
  const manifest = await readManifest(path);
  return manifest && { ...manifest, files: await readFolder(join(path, 'files')) };
}

export function backupPath(folder: string, id = ''): string {
  return metaPath(folder, 'backups', id);
}

export async function createBackup(folder: string, snapshot: Snapshot): Promise<Backup> {
  const createdAt = new Date().toISOString();
  const id = `${createdAt.replace(/[:.]/g, '-')}-${randomUUID().slice(0, 4)}`;
  await writeSnapshot(backupPath(folder, id), snapshot);
  const { reason, step, replaced = false } = snapshot;
  return { id, createdAt, reason, step, replaced };
}

/** Newest first. A folder with no readable manifest stays on disk, and is not offered. */
export async function listBackups(folder: string): Promise<Backup[]> {
  const ids = (await unlessMissing(readdir(backupPath(folder)))) ?? [];
  const backups: Backup[] = [];
  for (const id of ids.filter((name) => !isToolFile(name)).sort()) {
    const manifest = await readManifest(backupPath(folder, id)).catch(() => undefined);
    if (manifest) backups.unshift({ id, ...manifest });
  }
  return backups;
}

export async function readBackup(folder: string, id: string): Promise<Snapshot> {
  const snapshot = /^[\w-]+$/.test(id) ? await readSnapshot(backupPath(folder, id)) : undefined;
  if (snapshot) return snapshot;
  throw new UserError(`There is no backup "${id}". Choose one from ${backupPath(folder)}.`);
}

function readManifest(path: string): Promise<v.InferOutput<typeof Manifest> | undefined> {
  return readStored(join(path, 'backup.json'), Manifest);
}
