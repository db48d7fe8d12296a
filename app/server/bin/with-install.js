// For a checkout's npm scripts: `with-install.js SCRIPT [ARGUMENTS]` installs, then runs SCRIPT.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { isInstalled } from './installed.js';
import { requireSupportedNode, runTypeScript } from './load.js';

const root = new URL('../../../', import.meta.url);

/** @param {boolean} withDevTools */
function install(withDevTools) {
  console.error('Installing packages. This happens once, and needs the internet.');
  const scope = withDevTools ? '--include=dev' : '--omit=dev';
  // A shell finds npm.cmd on Windows. Output goes to stderr, to keep `--json` output clean.
  const { status } = spawnSync(
    `npm install --no-save --loglevel=error --include=optional ${scope}`,
    {
      cwd: fileURLToPath(root),
      shell: true,
      stdio: ['ignore', 2, 2],
    },
  );
  if (status === 0) return;
  console.error('The install failed. Check the connection, then run the same command again.');
  process.exit(2);
}

requireSupportedNode();
const [script = ''] = process.argv.splice(2, 1);
// The test tools are most of the download, and a learner on bad Wi-Fi has no use for them.
const withDevTools = script.startsWith('tests/');
if (!isInstalled(root, withDevTools)) install(withDevTools);
await runTypeScript(new URL(script, root));
