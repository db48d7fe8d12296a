import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../../app/server/paths.ts';
import { connectAsGuide, startCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

test('npm run dev shows an edit to the guide, the tracker and a lesson', async () => {
  // Other tests are reading the checkout, so the edits go to a copy.
  const { path: copy, remove } = temporaryFolder();
  for (const name of ['app', 'sw', 'steps', 'resources', 'package.json', 'vite.config.ts']) {
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  symlinkSync(packagePath('node_modules'), join(copy, 'node_modules'), 'junction');
  const bin = join(copy, 'app/server/bin/offline-codelab.js');
  const server = await startCommand(['--watch'], { cwd: copy, bin });
  onTestFinished(() => server.kill().then(remove));

  let reload;
  const reloaded = new Promise((resolve) => (reload = resolve));
  const { call } = await connectAsGuide(server.guide, { onReload: reload });
  const page = async (url) => (await fetch(url)).text();
  const lessonTitle = async () => (await call('course')).lessons[0].title;
  const shown = () => Promise.all([page(server.guide), page(server.tracker), lessonTitle()]);
  const edited = expect.stringContaining('Edited');
  expect(await shown()).not.toContainEqual(edited);

  for (const [file, before] of [
    ['app/guide/index.html', '<title>'],
    ['app/tracker/index.html', '<title>'],
    ['steps/01-register/lesson.md', /^title: ['"]?/m],
  ]) {
    const path = join(copy, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(before, '$&Edited '));
  }
  await reloaded;
  expect(await shown()).toEqual([edited, edited, edited]);
});
