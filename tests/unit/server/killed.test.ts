import { existsSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { checkpointOf, findStep } from '../../../app/server/course/course.ts';
import { contentHash, filesHash, writeFolder } from '../../../app/server/files.ts';
import { listBackups, readBackup } from '../../../app/server/workspace/snapshots.ts';
import { Workspace } from '../../../app/server/workspace/workspace.ts';
import { sendCommand, spawnCommand, startCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

let folder, mine;

beforeEach(async () => {
  const root = temporaryFolder();
  folder = root.path;
  const workspace = await Workspace.open(folder);
  // Enough files that the kill lands while they are still being copied or replaced.
  const notes = Array.from({ length: 300 }, (_, n) => [`note-${n}.txt`, Buffer.from(`note ${n}`)]);
  await writeFolder(folder, new Map(notes));
  mine = await workspace.read();
  return root.remove;
});

function onFirstChange(path, act) {
  const watcher = watch(path, () => {
    watcher.close();
    act();
  });
}

/** Runs a command, and kills it as soon as it adds or removes one of the notes. */
async function killWhileReplacing(...args) {
  const { child, ended } = spawnCommand([...args, '--workspace', folder]);
  const watcher = watch(
    folder,
    (_event, name) => name?.startsWith('note-') && child.kill('SIGKILL'),
  );
  await ended;
  watcher.close();
  expect(existsSync(join(folder, '.codelab/pending'))).toBe(true);
}

test('a jump killed while it backs up leaves every file in place', async () => {
  await (await Workspace.open(folder)).remove('note-0.txt');
  mine.delete('note-0.txt');
  const { child, ended } = spawnCommand(['goto', '8', '--solved', '--workspace', folder]);
  onFirstChange(join(folder, '.codelab/backups'), () => child.kill('SIGKILL'));
  expect((await ended).code).not.toBe(0);

  expect(await (await Workspace.open(folder)).read()).toEqual(mine);
});

test('a jump killed while it replaces files is finished later, with the old files backed up', async () => {
  await killWhileReplacing('goto', '8', '--solved');
  writeFileSync(join(folder, 'sw.ts'), '// edited after the crash');

  const workspace = await Workspace.open(folder);
  expect(await workspace.read()).toEqual(await checkpointOf(findStep('8')));
  const [later, earlier] = await Promise.all(
    (await listBackups(folder)).map(({ id }) => readBackup(folder, id)),
  );
  expect(filesHash(earlier.files)).toBe(filesHash(mine));
  expect(String(later.files.get('sw.ts'))).toBe('// edited after the crash');
});

test('a kill on the way into a challenge or out of it loses neither app', async () => {
  await killWhileReplacing('resume', 'from-scratch');
  await Workspace.open(folder);
  writeFileSync(join(folder, 'sw.ts'), '// my work on the challenge');
  await killWhileReplacing('resume');

  const workspace = await Workspace.open(folder);
  expect(filesHash(await workspace.read())).toBe(filesHash(mine));
  await workspace.enter(findStep('from-scratch'));
  expect(readFileSync(join(folder, 'sw.ts'), 'utf8')).toBe('// my work on the challenge');
});

test('a server killed during a save leaves the old text or the new, and no stray file', async () => {
  const server = await startCommand(['--workspace', folder]);
  const [before, after] = [String(mine.get('sw.ts')), `// ${'x'.repeat(999_000)}`];
  const killed = new Promise((resolve) => onFirstChange(folder, () => resolve(server.kill())));
  const input = { path: 'sw.ts', text: after, base: contentHash(before) };
  await Promise.allSettled([sendCommand(server.guide, 'save', input), killed]);

  expect([before, after]).toContain(readFileSync(join(folder, 'sw.ts'), 'utf8'));
  expect([...(await (await Workspace.open(folder)).read()).keys()]).toEqual([...mine.keys()]);
});
