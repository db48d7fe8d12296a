import { lstat, rmdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { WorkspaceFile } from '../../shared/guide-protocol.ts';
import { removePath, writeFileAtomically } from '../atomic.ts';
import { contentHash, isToolFile, readFolder, unlessMissing, type Files } from '../files.ts';
import { decodeText } from '../text.ts';
import { UserError } from '../user-error.ts';

export const MAX_FILE_BYTES = 1_000_000;

/** Holds paths of this machine, so it is neither backed up, replaced nor served. */
export const EDITOR_CONFIG = 'tsconfig.json';

const UNPORTABLE_NAME = /[<>:"\\|?*\p{Cc}]|[. ]$|^$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

/** The learner's own files. */
export async function readSources(folder: string): Promise<Files> {
  const files = await readFolder(folder);
  files.delete(EDITOR_CONFIG);
  return files;
}

/** For commands that only read, and so must not make a workspace by accident. */
export async function readExistingSources(folder: string): Promise<Files> {
  const files = await readSources(folder);
  if (files.size > 0) return files;
  throw new UserError(
    `There is no workspace in ${folder}. Start the codelab to make one, or name yours with --workspace.`,
  );
}

export function describeFile(path: string, content: Buffer): WorkspaceFile {
  const text = content.length > MAX_FILE_BYTES ? null : decodeText(content);
  return { path, revision: contentHash(content), text };
}

export function describeFiles(files: Files): WorkspaceFile[] {
  return [...files.keys()].sort().map((path) => describeFile(path, files.get(path)!));
}

/** Refuses a name that is outside the workspace, is not the learner's, or fails on some system. */
export function checkFileName(path: string): void {
  const isBad = (name: string) => isToolFile(name) || UNPORTABLE_NAME.test(name);
  if (path.length <= 200 && path !== EDITOR_CONFIG && !path.split('/').some(isBad)) return;
  throw new UserError(
    `"${path}" cannot be a file of the workspace. Use a plain name inside it, such as ` +
      'outbox.ts or sw/cache.ts.',
  );
}

export async function writeSource(folder: string, path: string, content: Buffer): Promise<void> {
  await checkWayTo(folder, path);
  await writeFileAtomically(join(folder, path), content);
}

export async function removeSource(folder: string, path: string): Promise<void> {
  await removePath(join(folder, path));
  for (const parent of parentsOf(path).reverse()) {
    // Fails, as it should, on a folder that still holds something.
    await rmdir(join(folder, parent)).catch(() => undefined);
  }
}

/** A link could lead out of the workspace, and backups do not hold links. */
export async function checkWayTo(folder: string, path: string): Promise<void> {
  for (const part of [...parentsOf(path), path]) {
    const found = await unlessMissing(lstat(join(folder, part)));
    if (!found || (part === path ? found.isFile() : found.isDirectory())) continue;
    const kind = found.isSymbolicLink() ? 'link' : found.isFile() ? 'file' : 'folder';
    throw new UserError(`Cannot write ${path}: the ${kind} ${part} is in the way. Move it first.`);
  }
}

/** Outermost first. */
function parentsOf(path: string): string[] {
  const parent = posix.dirname(path);
  return parent === '.' ? [] : [...parentsOf(parent), parent];
}
