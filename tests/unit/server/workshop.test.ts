import { once } from 'node:events';
import { cpSync, renameSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { findStep } from '../../../app/server/course/course.ts';
import { startWorkshop } from '../../../app/server/workshop.ts';
import { Workspace } from '../../../app/server/workspace/workspace.ts';
import { connectAsGuide, sendCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

let root, folder, workshop;
const send = (name, input) => sendCommand(workshop.origins.guide, name, input);
const served = async (path) => (await fetch(`${workshop.origins.preview}/app/${path}`)).text();

beforeEach(async () => {
  root = temporaryFolder();
  folder = join(root.path, 'workspace');
  workshop = await startWorkshop({ port: 0, workspace: folder });
  return async () => {
    await workshop.close();
    root.remove();
  };
});

function stateWhere(holds) {
  return new Promise((resolve) =>
    connectAsGuide(workshop.origins.guide, { onState: (state) => holds(state) && resolve(state) }),
  );
}

const hasText = (wanted) => (state) => state.files.some(({ text }) => text === wanted);

test('a save from any editor is built, and a broken one leaves the last build served', async () => {
  writeFileSync(join(folder, '.sw.ts.swap'), 'console.log("renamed into place");');
  renameSync(join(folder, '.sw.ts.swap'), join(folder, 'sw.ts'));
  await stateWhere(hasText('console.log("renamed into place");'));
  expect(await served('sw.js')).toContain('renamed into place');

  writeFileSync(join(folder, 'sw.ts'), '\nlet a = ;');
  const { build } = await stateWhere(hasText('\nlet a = ;'));
  expect(build.problems).toMatchObject([{ file: 'sw.ts', line: 2 }]);
  expect(await served('sw.js')).toContain('renamed into place');
});

test('a goto from another terminal reaches the guide', async () => {
  await (await Workspace.open(folder)).goto(findStep('4'), false);
  const { backups } = await stateWhere(({ progress }) => progress.current === 'serve-offline');
  expect(backups).toMatchObject([{ reason: 'jumping to the start of lesson 4', replaced: true }]);
});

test("commands are taken from the guide's origin alone", async () => {
  for (const origin of [null, workshop.origins.preview]) {
    await expect(connectAsGuide(workshop.origins.guide, { origin })).rejects.toThrow('403');
  }
});

test('a bad command is refused with its reason, and a message that is no call ends the socket', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  await expect(send('constructor', {})).rejects.toThrow('There is no command "constructor".');
  await expect(send('save', { path: 'new.ts' })).rejects.toThrow('text');
  await expect(send('goto', { step: '99', solved: false })).rejects.toThrow('99');

  const { socket } = await connectAsGuide(workshop.origins.guide);
  socket.send('null');
  expect((await once(socket, 'close'))[0]).toBe(1007);
});

test('the guide moves from 127.0.0.1 to localhost, and names a forwarded host as the cause', async () => {
  const { origin, port } = workshop.sites.guide;
  async function open(headers) {
    const options = { headers: { accept: 'text/html', ...headers } };
    const [response] = await once(request(`${origin}/demo/?a`, options).end(), 'response');
    return [response.statusCode, response.headers.location ?? String(await response.toArray())];
  }
  for (const name of ['127.0.0.1', '[::1]']) {
    expect(await open({ host: `${name}:${port}` })).toEqual([302, `${origin}/demo/?a`]);
  }
  const refusal = [403, expect.stringMatching(/as tunnel\.test.*forward all of its ports/)];
  expect(await open({ host: 'tunnel.test' })).toEqual(refusal);
  expect(await open({ 'x-forwarded-host': 'tunnel.test' })).toEqual(refusal);
});

test('progress and the GitHub setting survive a restart', async () => {
  await send('goto', { step: '6', solved: true });
  await send('record', { step: 'list-issues', passed: true });
  expect(await served('main.js')).toContain(workshop.sites.previewApi.origin);
  await send('github', { target: 'real' });
  await workshop.close();

  workshop = await startWorkshop({ port: 0, workspace: folder });
  expect(await stateWhere(() => true)).toMatchObject({
    progress: { current: 'list-issues', passed: ['list-issues'] },
    github: 'real',
  });
  expect(await served('main.js')).toContain('API_URL = "https://api.github.com"');
});

test('type errors in unsaved text are reported', async () => {
  const problems = await send('diagnose', { drafts: { 'sw.ts': '\nconst n: number = "1";' } });
  expect(problems).toMatchObject([{ file: 'sw.ts', line: 2, column: 7, length: 1 }]);
});

test('a second server on the workspace is refused and the guide is told; one on a copy is not', async () => {
  await expect(startWorkshop({ port: 0, workspace: folder })).rejects.toThrow(
    workshop.origins.guide,
  );
  expect((await stateWhere(() => true)).secondServerAt).toEqual(expect.any(String));

  cpSync(folder, join(root.path, 'copy'), { recursive: true });
  await (await startWorkshop({ port: 0, workspace: join(root.path, 'copy') })).close();
});
