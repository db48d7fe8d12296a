// What is made from the package's own files is kept in memory, and the slow builds on disk too.
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createFolderAtomically } from '../atomic.ts';
import { contentHash, filesHash, readFolder, type Files } from '../files.ts';
import { packagePath } from '../paths.ts';

const KEEP_MS = 7 * 24 * 60 * 60 * 1000;
const BUILD_SETTINGS = ['package.json', 'vite.config.ts'];

const builds = new Map<string, unknown>();
let isBeingEdited = false;

/** Runs `build` the first time that `key` is asked for, and shares its result from then on. */
export function buildOnce<T>(key: string, build: () => T): T {
  if (!builds.has(key)) builds.set(key, build());
  return builds.get(key) as T;
}

/** Call this when the package's files change. Later builds are then kept off the disk. */
export function forgetBuilds(): void {
  builds.clear();
  isBeingEdited = true;
}

/**
 * Like `buildOnce`, but later processes reuse the result too, until `sources` (folders of the
 * package) or the build's settings change. It is saved outside the package, which may be read-only.
 */
export function cachedBuild(
  name: string,
  sources: string[],
  build: () => Promise<Files>,
): Promise<Files> {
  return buildOnce(name, async () => {
    const hashes = await Promise.all([
      ...BUILD_SETTINGS.map((file) => readFile(packagePath(file)).then(contentHash)),
      ...[...sources, 'app/server/build'].map((at) => readFolder(packagePath(at)).then(filesHash)),
    ]);
    const folder = join(cacheFolder(), `${name}-${contentHash(hashes.join())}`);
    const saved = await readFolder(folder).catch(() => undefined);
    if (saved?.size) return saved;
    const files = await build();
    // A cache that cannot be written only costs the next start a build.
    if (!isBeingEdited) await save(folder, files).catch(() => undefined);
    return files;
  });
}

async function save(folder: string, files: Files): Promise<void> {
  await mkdir(cacheFolder(), { recursive: true });
  for (const name of await readdir(cacheFolder())) {
    const old = join(cacheFolder(), name);
    if (Date.now() - (await stat(old)).mtimeMs > KEEP_MS) await rm(old, { recursive: true });
  }
  await createFolderAtomically(folder, files);
}

function cacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return join(XDG_CACHE_HOME ?? LOCALAPPDATA ?? join(homedir(), usual), 'offline-codelab');
}
