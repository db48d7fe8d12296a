import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { runCommandLine } from '../../../app/server/commands/command-line.ts';
import { checkpointOf, findStep, startOf } from '../../../app/server/course/course.ts';
import { readCourse } from '../../../app/server/course/lessons.ts';
import { writeFolder } from '../../../app/server/files.ts';
import * as paths from '../../../app/server/paths.ts';
import { startWorkshop } from '../../../app/server/workshop.ts';
import { readSettings } from '../../../app/server/workspace/settings.ts';
import { backupPath } from '../../../app/server/workspace/snapshots.ts';
import { Workspace } from '../../../app/server/workspace/workspace.ts';
import { sendCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

// A copy of the course, with two made-up challenges added.
const course = temporaryFolder();
afterAll(course.remove);
const { packagePath } = paths;
cpSync(packagePath('steps'), course.path, { recursive: true });
vi.spyOn(paths, 'packagePath').mockImplementation((...parts) =>
  parts[0] === 'steps' ? join(course.path, ...parts.slice(1)) : packagePath(...parts),
);
for (const name of ['98-puzzle', '99-riddle']) {
  const files = {
    'lesson.md':
      '---\ntitle: Made up\nminutes: 5\ntrack: challenge\nbase: precache\nafter: versions\n' +
      'files: [sw.ts]\n---\nA complaint.\n',
    'start/sw.ts': `console.log('faulty ${name}');`,
    'solution/sw.ts': "console.log('mended');",
    'host.ts': `export default () => {
      let visits = 0;
      return ({ path }) => (path.endsWith('visits') ? { body: String(++visits) } : undefined);
    };`,
  };
  await writeFolder(join(course.path, name), Object.entries(files));
}
const [puzzle, riddle] = ['puzzle', '99'].map(findStep);

let folder, workspace;
const edit = (text) => writeFileSync(join(folder, 'sw.ts'), text);
const where = async () => [
  (await readSettings(folder)).current,
  readFileSync(join(folder, 'sw.ts'), 'utf8'),
];

beforeEach(async () => {
  const root = temporaryFolder();
  folder = root.path;
  workspace = await Workspace.open(folder);
  edit('// my app');
  return root.remove;
});

test('a challenge builds on the checkpoint that it names, and is listed apart', async () => {
  const base = await checkpointOf(findStep('precache'));
  const faulty = Buffer.from("console.log('faulty 99-riddle');");
  expect(await startOf(riddle)).toEqual(base.set('sw.ts', faulty));

  const { lessons, challenges } = await readCourse();
  expect(lessons.at(-1).slug).toBe('workbox');
  expect(challenges.at(-1)).toMatchObject({ slug: 'riddle', after: 'versions' });
});

test('the app and the work on each challenge are set aside, and come back', async () => {
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  const mine = await workspace.read();
  await workspace.enter(puzzle);
  expect(await workspace.read()).toEqual(await startOf(puzzle));
  edit('// my puzzle');
  await workspace.enter(puzzle);
  await workspace.enter(riddle);
  edit('// my riddle');

  await Promise.all([workspace.leaveChallenge(), workspace.leaveChallenge()]);
  expect(await workspace.read()).toEqual(mine);
  edit('// my app, later');
  await workspace.enter(puzzle);
  expect(await where()).toEqual(['puzzle', '// my puzzle']);
  await workspace.enter(riddle);
  expect(await where()).toEqual(['riddle', '// my riddle']);
  await workspace.enter(findStep('lifecycle'));
  expect(await where()).toEqual(['lifecycle', '// my app, later']);
});

test('goto starts a challenge over, and resume goes back and forth', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const run = (...args) => runCommandLine([...args, '--workspace', folder]);
  await run('goto', '98');
  await run('goto', 'puzzle', '--solved');
  await run('resume');
  expect(await where()).toEqual(['register', '// my app']);
  await run('resume', '98');
  expect(await where()).toEqual(['puzzle', "console.log('mended');"]);
  await expect(run('resume', '3')).rejects.toThrow('precache is a lesson');
});

test("with no backups left, leaving a challenge gives its base's checkpoint", async () => {
  await workspace.enter(puzzle);
  rmSync(backupPath(folder), { recursive: true });
  await workspace.leaveChallenge();
  expect(await workspace.read()).toEqual(await checkpointOf(findStep('precache')));
});

test("the preview has the challenge's host, and can serve its start again", async () => {
  const workshop = await startWorkshop({ port: 0, workspace: folder });
  onTestFinished(() => workshop.close());
  const send = (name, input) => sendCommand(workshop.origins.guide, name, input);
  const get = async (path, origin = workshop.origins.preview) =>
    (await fetch(origin + path)).text();

  await send('goto', { step: 'puzzle', solved: false });
  expect(await get('/app/visits')).toBe('1');
  expect(await get('/cdn/visits', workshop.sites.previewApi.origin)).toBe('2');
  await send('goto', { step: 'puzzle', solved: true });
  expect(await get('/app/visits')).toBe('1');

  await send('serveStart', { on: true });
  expect(await get('/app/sw.js')).toContain('faulty');
  await send('serveStart', { on: false });
  expect(await get('/app/sw.js')).toContain('mended');
  expect(await get('/app/visits')).toBe('2');

  await send('leaveChallenge');
  expect(await get('/app/visits')).toContain('There is no /app/visits');
});
