import { EventEmitter } from 'node:events';
import fs, { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, win32 } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { isWatched, watchFolder } from '../../../app/server/workspace/watch.ts';
import { temporaryFolder } from '../../support/folders.ts';

let root, folder;

beforeEach(() => {
  root = temporaryFolder();
  folder = join(root.path, 'workspace');
  mkdirSync(folder);
  writeFileSync(join(folder, 'sw.ts'), '');
  return () => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
    root.remove();
  };
});

/** Saves sw.ts, and resolves with what it holds when the watcher reports a change. */
async function reportedAfterSave(watched) {
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  onTestFinished(await watchFolder(watched, () => report()));
  writeFileSync(join(folder, 'sw.ts'), '// saved');
  await reported;
  return readFileSync(join(watched, 'sw.ts'), 'utf8');
}

test('a save is seen in a workspace that is a symbolic link', async () => {
  symlinkSync(folder, join(root.path, 'link'), 'junction');
  expect(await reportedAfterSave(join(root.path, 'link'))).toBe('// saved');
});

test.each([
  ['sends no change events', () => Object.assign(new EventEmitter(), { close() {} })],
  [
    'has run out of watches',
    () => {
      throw Object.assign(new Error('System limit reached'), { code: 'ENOSPC' });
    },
  ],
])('a save is seen on a disk that %s', async (_name, watch) => {
  const imitation = vi.spyOn(fs, 'watch').mockImplementation(watch);
  syncBuiltinESMExports();
  expect(await reportedAfterSave(folder)).toBe('// saved');
  expect(imitation).toHaveBeenCalled();
});

test.each([
  ['', true],
  ['/sw/cache.ts', true],
  ['/.codelab', true],
  ['/.codelab/progress.json', true],
  ['/.codelab/backups', false],
  ['/node_modules/lit', false],
  ['/sw/.cache.ts.swp', false],
])('on Windows, whether "%s" is watched is %s', (path, watched) => {
  expect(isWatched('C:\\Users\\me\\.work', `C:/Users/me/.work${path}`, win32)).toBe(watched);
});
