// Installs the package as a user would. It needs the npm registry, so it is not part of `npm test`.
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { filesHash, readFolder, writeFolder } from '../../app/server/files.ts';
import { launchOptions } from '../../app/server/browser.ts';
import { packagePath } from '../../app/server/paths.ts';
import { sendCommand, runCommand, startCommand } from '../support/command.ts';
import { notesApp } from '../audit/apps.ts';
import { temporaryFolder } from '../support/folders.ts';

const root = temporaryFolder();
const source = join(root.path, 'source');
const shell = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** A repository of the checkout as it is now, committed or not. */
beforeAll(() => {
  const listing = shell('git ls-files -z --cached --others --exclude-standard', packagePath());
  for (const path of listing.split('\0').filter((name) => name && existsSync(packagePath(name)))) {
    mkdirSync(dirname(join(source, path)), { recursive: true });
    cpSync(packagePath(path), join(source, path));
  }
  shell('git init -q && git add -A', source);
  shell('git -c user.name=test -c user.email=test@example.invalid commit -q -m test', source);
});
afterAll(root.remove);

const pack = () => join(source, shell('npm pack --silent', source));

/** Makes a project that depends on `packages`, and gives its folder and that of our package. */
function install(project, ...packages) {
  const cwd = join(root.path, project);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  shell(`npm install --prefer-offline --no-audit --allow-git=all "${packages.join('" "')}"`, cwd);
  return { cwd, installed: join(cwd, 'node_modules/offline-codelab') };
}

test('installed from a tarball, it starts, jumps and checks', async ({ onTestFinished }) => {
  const { cwd, installed } = install('a tarball', pack());
  const asInstalled = await readFolder(installed);
  expect([...asInstalled.keys()].filter((path) => /^tests\/|\.(test|spec)\./.test(path))).toEqual(
    [],
  );
  expect(shell('npx --no -- offline-codelab --version', cwd)).toMatch(/^\d+\.\d+\.\d+$/);

  // An empty cache, so that the pages are built from what was installed.
  const env = { XDG_CACHE_HOME: join(cwd, 'cache') };
  const options = { cwd, env, bin: join(installed, 'app/server/bin/offline-codelab.js') };
  const server = await startCommand([], options);
  onTestFinished(server.kill);
  const pages = [server.guide, `${server.guide}demo/`, server.app, server.tracker];
  for (const url of pages) expect(await (await fetch(url)).text()).toMatch(/<!doctype html>/i);

  await runCommand(['goto', 'precache'], options);
  const failing = await runCommand(['check', '3', '--json'], options);
  expect([failing.code, JSON.parse(failing.stdout).passed]).toEqual([1, false]);
  await runCommand(['goto', 'workbox', '--solved'], options);
  expect(await runCommand(['check', '18'], options)).toMatchObject({ code: 0 });
  const typeErrors = await sendCommand(server.guide, 'diagnose', { drafts: {} });
  expect(typeErrors).toEqual([]);

  expect(filesHash(await readFolder(installed))).toBe(filesHash(asInstalled));
  expect(existsSync(join(installed, 'node_modules/.vite'))).toBe(false);
});

test('installed from a git URL, it has the files of the tarball, and its command runs', async () => {
  const { cwd, installed } = install('a git URL', `git+${decodeURI(pathToFileURL(source).href)}`);
  shell(`tar -xzf "source/${basename(pack())}"`, root.path);
  const packed = await readFolder(join(root.path, 'package'));
  expect(packed.has('app/server/main.ts')).toBe(true);
  expect(filesHash(await readFolder(installed))).toBe(filesHash(packed));
  expect(shell('npx --no -- offline-codelab goto 2', cwd)).toContain('start of lesson 2');
});

test("installed from a tarball, it audits an app and hosts it in a user's Playwright test", async () => {
  const { packages } = JSON.parse(readFileSync(packagePath('package-lock.json'), 'utf8'));
  const tools = ['@playwright/test', '@types/node'].map(
    (name) => `${name}@${packages[`node_modules/${name}`].version}`,
  );
  const { cwd } = install('app', pack(), ...tools);
  const docs = readFileSync(packagePath('docs/audit.md'), 'utf8');
  const [, example] = /```ts\n(.*?)```/s.exec(docs);
  const config = { use: { launchOptions: launchOptions() }, workers: 1 };
  const project = {
    'playwright.config.js': `module.exports = ${JSON.stringify(config)};`,
    // Playwright loads the first as CommonJS, and the second as a module.
    'required.spec.ts': example,
    'imported.spec.mts': example,
  };
  await writeFolder(cwd, new Map(Object.entries(project)));
  await writeFolder(join(cwd, 'dist'), new Map(Object.entries(notesApp()(1))));

  const audit = shell('npx --no -- offline-codelab audit dist --json --report audit.html', cwd);
  expect(JSON.parse(audit).checks[0]).toMatchObject({ id: 'offline', status: 'passed' });
  expect(readFileSync(join(cwd, 'audit.html'), 'utf8')).toContain('data:image/jpeg');

  expect(shell('npx --no -- playwright test', cwd)).toContain('2 passed');
  const typeCheck = 'tsc --noEmit --strict --skipLibCheck --module nodenext';
  shell(`npx --no -- ${typeCheck} required.spec.ts imported.spec.mts`, cwd);
  const deepImport = 'offline-codelab/app/lab/checks/api.ts';
  expect(shell(`node -p "require.resolve('${deepImport}')"`, cwd)).toMatch(/api\.ts$/);
});

test('in a fresh clone, npm alone installs what is missing and leaves the clone clean', () => {
  shell('git clone -q source clone', root.path);
  const clone = join(root.path, 'clone');
  expect(shell('npm run --silent codelab -- goto 2', clone)).toContain('start of lesson 2');
  expect(existsSync(join(clone, 'node_modules/vitest'))).toBe(false);
  // As an install on an unsupported Node leaves it: without the bundler's binary.
  for (const name of readdirSync(join(clone, 'node_modules/@rolldown'))) {
    if (name.startsWith('binding-')) {
      rmSync(join(clone, 'node_modules/@rolldown', name), { recursive: true });
    }
  }
  expect(shell('npm run --silent build', clone)).toContain('dist/site/');
  expect(existsSync(join(clone, 'dist/tracker/sw.js'))).toBe(true);
  expect(shell('git status --porcelain', clone)).toBe('');
});
