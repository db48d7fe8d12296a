// `npm test`: makes sure of a browser, then runs each suite.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, requireBrowser } from '../app/server/browser.ts';
import { packagePath } from '../app/server/paths.ts';

function run(command) {
  return spawnSync(command, { cwd: packagePath(), shell: true, stdio: 'inherit' }).status === 0;
}

if (!findBrowser()) {
  console.log('No Chrome, Edge or Chromium was found. Installing Chromium.');
  const isDebianRoot = existsSync('/etc/debian_version') && process.getuid?.() === 0;
  if (isDebianRoot) run('apt-get update -qq && apt-get install -y -qq chromium');
  if (!findBrowser()) run('npx playwright install --no-shell chromium');
  requireBrowser();
}

const SUITES = ['test:unit', 'test:e2e -- --project quick'];
const failed = SUITES.filter((suite) => !run(`npm run --silent ${suite}`));
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
