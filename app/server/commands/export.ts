import { readdir, realpath, rm } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import * as v from 'valibot';
import { BuildFailure } from '../build/bundle.ts';
import { buildLearnerApp, REAL_API_URL } from '../build/learner-app.ts';
import { isToolFile, readFolder, unlessMissing, writeFolder, type Files } from '../files.ts';
import { UserError } from '../user-error.ts';
import { readExistingSources } from '../workspace/sources.ts';
import { readStored, serialize } from '../workspace/stored.ts';

/** Lists what an export wrote, so that the next one replaces those files and no others. */
const MANIFEST_FILE = '.codelab-export.json';
const Manifest = v.object({ files: v.array(v.string()) });

export async function exportApp(workspace: string, target: string): Promise<void> {
  const files = await build(workspace);
  // If the workspace is a link, the target can be inside it by either path.
  if (isInside(workspace, target) || isInside(await realpath(workspace), target)) {
    throw new UserError(`${target} is inside the workspace. Export to a folder outside it.`);
  }
  await clearEarlierExport(target, files);
  const manifest = Buffer.from(serialize({ files: [...files.keys()] }));
  await writeFolder(target, new Map([[MANIFEST_FILE, manifest], ...files]));
  console.log(`Wrote your app to ${target}. It talks to ${REAL_API_URL}.
Put the folder on any static host with HTTPS, at any path.

Every page of an origin can read its localStorage, and all of one owner's GitHub Pages projects
share an origin. Use a narrow token that expires.`);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

async function build(workspace: string): Promise<Files> {
  try {
    return (await buildLearnerApp(await readExistingSources(workspace), REAL_API_URL)).files;
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    throw new UserError(`Nothing was exported, because your app does not build:\n${error.message}`);
  }
}

async function clearEarlierExport(target: string, next: Files): Promise<void> {
  const refuse = (name: string) =>
    new UserError(
      `${target} already holds ${name}, which no export wrote. Choose a new or empty folder.`,
    );
  const manifest = await readStored(join(target, MANIFEST_FILE), Manifest);
  if (!manifest) {
    const other = (await unlessMissing(readdir(target)))?.find((name) => !isToolFile(name));
    if (other) throw refuse(other);
    return;
  }
  const present = [...(await readFolder(target)).keys()];
  const inTheWay = present.find((path) => next.has(path) && !manifest.files.includes(path));
  if (inTheWay) throw refuse(inTheWay);
  for (const path of present) if (manifest.files.includes(path)) await rm(join(target, path));
}
