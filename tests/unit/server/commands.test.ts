import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import * as browser from '../../../app/server/browser.ts';
import { runCommandLine } from '../../../app/server/commands/command-line.ts';
import { findStep } from '../../../app/server/course/course.ts';
import { Site } from '../../../app/server/http/site.ts';
import { runCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

let cwd;
const text = (path) => readFileSync(join(cwd, path), 'utf8');

beforeEach(() => {
  const folder = temporaryFolder();
  cwd = folder.path;
  vi.spyOn(process, 'cwd').mockReturnValue(cwd);
  return () => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    folder.remove();
  };
});

/** Runs a command in this process, which is many times quicker than starting one. */
async function run(line, env = {}) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  let stdout = '';
  vi.spyOn(console, 'log').mockImplementation((text) => (stdout += `${text}\n`));
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => (stdout += text));
  return { code: await runCommandLine(line.split(' ')), stdout };
}

test.each([
  ['chekc 3', 'Did you mean check?'],
  ['--prot 5001', 'Did you mean --port?'],
  ['--port abc', '--port needs a whole number'],
  ['--port 65535', '--port needs a whole number'],
  ['--port', 'argument missing'],
  ['--port 6000', 'Port 6000 is one that browsers refuse to open'],
  ['--port 5050', 'Port 5060 is one that browsers refuse to open'],
  ['export ', 'DIR needs a value'],
  ['--workspace=', '--workspace needs a value'],
  ['start 5001', 'put -- before the options'],
  ['goto 3 --workspace --solved', '--workspace needs a value'],
  ['goto', '"goto" needs a STEP'],
  ['goto 3 --json', '"goto" does not take --json'],
])('"%s" is explained', async (line, message) => {
  await expect(run(line)).rejects.toThrow(message);
});

test('a mistake ends the process with code 2 and one plain line', async () => {
  expect(await runCommand(['chekc'], { cwd })).toEqual({
    code: 2,
    stdout: '',
    stderr: 'There is no command "chekc". Did you mean check? See offline-codelab --help.\n',
  });
});

test.each([
  ['--help', 'goto <STEP> [--solved]'],
  ['-h', '--workspace <DIR>'],
  ['help', 'start [--port <N>] [--no-open] [--data <FILE>]'],
  ['goto --help', 'set it to the solution'],
  ['--version', /^\d+\.\d+\.\d+\n$/],
  ['goto -v', /^\d+\.\d+\.\d+\n$/],
  ['--solved --workspace check goto 5', /check is now at the solution of lesson 5/],
])('"%s" is understood', async (line, output) => {
  const { code, stdout } = await run(line);
  expect(stdout).toMatch(output);
  expect(code).toBe(0);
});

test('a step is found by number, slug or folder, and a mistyped one gets a suggestion', () => {
  for (const name of ['3', '03', 'precache', 'Precache', '03-precache']) {
    expect(findStep(name).slug).toBe('precache');
  }
  expect(() => findStep('precahce')).toThrow('Did you mean "precache"?');
  expect(() => findStep('99')).toThrow(/no step "99"\. Give a number/);
});

test('options that npm kept for itself still work, or the way round is named', async () => {
  vi.stubEnv('npm_lifecycle_event', 'codelab');
  const { stdout } = await run('goto 5', { npm_config_solved: 'true' });
  expect(stdout).toContain('solution of lesson 5');
  await expect(run('start', { npm_config_port: '6000' })).rejects.toThrow('Port 6000');
  await expect(run('start 5001', { npm_config_port: 'true' })).rejects.toThrow(
    /--port=VALUE.*npm\.cmd/,
  );
  expect((await run('goto 5', { npm_lifecycle_event: 'npx' })).stdout).toContain('start of');
});

test('restore undoes goto', async () => {
  await run('goto 3');
  writeFileSync(join(cwd, 'workspace/sw.ts'), '// mine');
  expect((await run('goto versions --solved')).stdout).toContain('solution of lesson 5');
  expect(text('workspace/sw.ts')).toContain('activate');
  expect((await run('restore')).code).toBe(0);
  expect(text('workspace/sw.ts')).toBe('// mine');
});

test('restoring a backup that does not exist makes no workspace', async () => {
  await expect(run('restore nothing')).rejects.toThrow('There is no backup "nothing"');
  expect(existsSync(join(cwd, 'workspace'))).toBe(false);
});

test('doctor passes on a ready machine, and makes no workspace', async () => {
  expect(await run('doctor --port 0')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('This machine is ready'),
  });
  expect(existsSync(join(cwd, 'workspace'))).toBe(false);
});

test('doctor passes with only Firefox, and says which commands need more', async () => {
  vi.spyOn(browser, 'findBrowser').mockReturnValue(undefined);
  const CODELAB_FIREFOX = join(cwd, 'firefox');
  expect(await run('doctor --port 0', { CODELAB_FIREFOX })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('No Chrome, Edge, Chromium or Firefox'),
  });
  writeFileSync(CODELAB_FIREFOX, '');
  expect(await run('doctor --port 0')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/"check".* need Chrome/),
  });
});

test('doctor names every problem at once', async ({ onTestFinished }) => {
  const squatter = await Site.listen();
  onTestFinished(() => squatter.close());
  mkdirSync(join(cwd, 'workspace'));
  writeFileSync(join(cwd, 'workspace/taxes.txt'), '');
  const { code, stdout } = await run(`doctor --port ${squatter.port}`, {
    CODELAB_BROWSER: join(cwd, 'none'),
  });
  expect(code).toBe(1);
  expect(stdout).toContain(`Port ${squatter.port} is already in use`);
  expect(stdout).toContain('is not a workspace');
  expect(stdout).toContain('CODELAB_BROWSER');
});

test("export replaces its own files and nobody else's", async () => {
  await run('goto 8 --solved');
  writeFileSync(join(cwd, 'workspace/old.txt'), '');
  expect((await run('export site')).code).toBe(0);
  writeFileSync(join(cwd, 'site/CNAME'), 'kept');
  await run('goto 7 --solved');
  expect((await run('export site')).code).toBe(0);
  expect([existsSync(join(cwd, 'site/old.txt')), text('site/CNAME')]).toEqual([false, 'kept']);

  await expect(run('export .')).rejects.toThrow('Choose a new or empty folder');
  await expect(run('export workspace/out')).rejects.toThrow('inside the workspace');
  symlinkSync(join(cwd, 'workspace'), join(cwd, 'link'), 'junction');
  await expect(run('export workspace/out --workspace link')).rejects.toThrow('inside the');
});
