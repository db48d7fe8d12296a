import { pathToFileURL } from 'node:url';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { isInstalled } from '../../../app/server/bin/installed.js';
import { requireSupportedNode } from '../../../app/server/bin/load.js';
import { writeFolder } from '../../../app/server/files.ts';
import { asUserError } from '../../../app/server/user-error.ts';
import { temporaryFolder } from '../../support/folders.ts';

afterEach(() => vi.restoreAllMocks());

test.each([
  ...['18.20.8', '20.18.3', '21.7.3', '22.0.0', '22.11.0'].map((version) => [version, 'refused']),
  ...['20.19.0', '22.12.0', '23.0.0', '24.1.0'].map((version) => [version, 'accepted']),
])('Node %s is %s', (version, verdict) => {
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => undefined);
  const error = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  requireSupportedNode(version);
  expect([exit.mock.calls, error.mock.calls]).toEqual(
    verdict === 'refused' ? [[[2]], [[expect.stringContaining(`Node ${version}`)]]] : [[], []],
  );
});

const binary = (os) => ({ version: '1', optional: true, os: [os], cpu: [process.arch] });
const LOCKED = {
  bundler: { version: '1', optionalDependencies: { glibc: '1', musl: '1', foreign: '1' } },
  glibc: binary(process.platform),
  musl: binary(process.platform),
  foreign: binary('another'),
  linter: { version: '1', dev: true },
};

test.each([
  [['bundler', 'musl'], false, true],
  [['bundler'], false, false],
  [['bundler', 'foreign'], false, false],
  [['glibc'], false, false],
  [['bundler', 'glibc'], true, false],
  [['bundler', 'glibc', 'linter'], true, true],
])('with %j, and test tools wanted: %s, all is installed: %s', async (names, dev, expected) => {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  const lockfile = (listed) =>
    JSON.stringify({
      packages: Object.fromEntries(listed.map((name) => [`node_modules/${name}`, LOCKED[name]])),
    });
  await writeFolder(path, [
    ['package-lock.json', lockfile(Object.keys(LOCKED))],
    ['node_modules/.package-lock.json', lockfile(names)],
    ...names.map((name) => [`node_modules/${name}/package.json`, '{}']),
  ]);
  expect(isInstalled(pathToFileURL(`${path}/`), dev)).toBe(expected);
});

test('an installed package whose binary is missing says how to get it', () => {
  const error = new Error('Cannot find native binding. npm has a bug related to optional…');
  expect(asUserError(error).message).toContain('Delete node_modules');
});
