import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { writeFileAtomically } from '../atomic.ts';
import { packagePath } from '../paths.ts';
import { PAGE_OPTIONS, WORKER_GLOBS, WORKER_OPTIONS } from '../types/projects.ts';
import { EDITOR_CONFIG } from './sources.ts';
import { META_FOLDER, metaPath } from './stored.ts';

/**
 * Tells an outside editor which files are the worker's, and where the packages are. The parts
 * with paths are rewritten on each start, because the package or the workspace may have moved.
 */
export async function writeEditorConfig(folder: string): Promise<void> {
  const paths = importPaths();
  const workerFiles = WORKER_GLOBS.map((glob) => `../${glob}`);
  const projects = {
    'tsconfig.worker.json': { compilerOptions: { ...WORKER_OPTIONS, paths }, include: workerFiles },
    'tsconfig.page.json': {
      compilerOptions: { ...PAGE_OPTIONS, paths },
      include: ['../**/*.ts'],
      exclude: workerFiles,
    },
  };
  for (const [name, project] of Object.entries(projects)) {
    await writeJson(metaPath(folder, name), project);
  }
  if (existsSync(join(folder, EDITOR_CONFIG))) return;
  const references = Object.keys(projects).map((name) => ({ path: `./${META_FOLDER}/${name}` }));
  await writeJson(join(folder, EDITOR_CONFIG), { files: [], references });
}

function importPaths(): Record<string, string[]> {
  const searched = createRequire(import.meta.url).resolve.paths('lit') ?? [];
  const packages = searched.filter((folder) => existsSync(folder));
  const pattern = (folder: string, name: string) => posix.join(folder.replaceAll('\\', '/'), name);
  return {
    '#resources/*': [pattern(packagePath('resources'), '*.ts')],
    '*': packages.map((folder) => pattern(folder, '*')),
  };
}

function writeJson(path: string, value: object): Promise<void> {
  return writeFileAtomically(path, `${JSON.stringify(value, null, 2)}\n`);
}
