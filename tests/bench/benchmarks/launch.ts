import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { checkpointOf, findStep } from '../../../app/server/course/course.ts';
import { writeFolder } from '../../../app/server/files.ts';
import { packagePath } from '../../../app/server/paths.ts';
import { Workspace } from '../../../app/server/workspace/workspace.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { interleave, quiet } from '../harness/measure.ts';
import { atMost } from '../harness/report.ts';

/** The last of the core track, whose app has Lit and Octokit in it. */
const LESSON = 'cache-then-network';

/** Makes the lesson's app say that it has run, to the guide that frames it or to itself. */
const ANNOUNCE = "\ntop?.postMessage('app ran', '*');\n";

/**
 * From typing `npm start` to a page that can be used, with the same app on both sides. The warm-up
 * round fills the caches on disk: our built pages, and Vite's bundled dependencies.
 */
export async function launch({ browser, runs = 7 }) {
  const folder = temporaryFolder();
  const [workspace, project] = ['workspace', 'vite'].map((name) => join(folder.path, name));
  const sources = await checkpointOf(findStep(LESSON));
  sources.set('main.ts', Buffer.from(sources.get('main.ts') + ANNOUNCE));
  await (await Workspace.open(workspace)).goto(findStep(LESSON), true);
  await writeFolder(workspace, sources);
  await writeViteProject(project, sources);

  const ownOptions = ['--no-open', '--port=0', `--workspace=${workspace}`];
  const samples = await interleave(
    {
      own: () => timeStart(browser, packagePath(), ownOptions, '.cm-content'),
      vite: () => timeStart(browser, project, ['--port=0'], 'body'),
    },
    { runs, warmUps: 1 },
  );
  folder.remove();
  return [
    {
      name: '`npm start` to editor and preview',
      unit: 'ms',
      samples: samples.own,
      reference: { name: 'Vite dev server, first page', samples: samples.vite },
      target: atMost(2),
    },
  ];
}

async function writeViteProject(folder, sources) {
  const config = {
    cacheDir: 'cache',
    resolve: { alias: { '#resources': packagePath('resources') } },
    define: { BUILD_API_URL: '"http://localhost"' },
    server: { fs: { strict: false } },
  };
  const texts = {
    'package.json': JSON.stringify({ type: 'module', scripts: { start: 'vite' } }),
    'vite.config.js': `export default ${JSON.stringify(config)};`,
    'index.html': String(sources.get('index.html')).replace('main.js', 'main.ts'),
  };
  await writeFolder(folder, [...sources, ...Object.entries(texts)]);
  symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'), 'junction');
}

/** Opens the first address that the server prints, and waits for the app and for `selector`. */
function timeStart(browser, cwd, options, selector) {
  return browser.withTab(async (tab) => {
    await tab.beforeEachPage(() => {
      globalThis.appRan = new Promise((resolve) =>
        addEventListener('message', ({ data }) => data === 'app ran' && resolve()),
      );
    });
    await quiet();
    const began = performance.now();
    // In a process group of its own, so that stopping npm stops the server too.
    const npm = spawn('npm', ['start', '--', ...options], { cwd, detached: true });
    const closed = once(npm, 'close');
    try {
      await tab.goto(await firstAddress(npm));
      await tab.run(async (wanted) => {
        await globalThis.until(() => document.querySelector(wanted));
        await globalThis.appRan;
      }, selector);
      return performance.now() - began;
    } finally {
      if (npm.exitCode === null) process.kill(-npm.pid);
      await closed;
    }
  });
}

async function firstAddress({ stdout, stderr }) {
  let output = '';
  stderr.on('data', (text) => (output += text));
  for await (const [text] of on(stdout, 'data', { close: ['close'] })) {
    const [address] =
      /http:\/\/localhost:\d+\//.exec(stripVTControlCharacters((output += text))) ?? [];
    if (address) return address;
  }
  throw new Error(`The server stopped as it started:\n${output}`);
}
