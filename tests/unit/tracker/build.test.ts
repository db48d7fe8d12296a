import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { viteBuild } from '../../../app/server/build/pages.ts';
import { buildTracker } from '../../../app/server/tracker/build.ts';
import config from '../../../vite.config.ts';

const files = await buildTracker();
const bytes = (entries) => entries.reduce((sum, [, body]) => sum + gzipSync(body).length, 0);

test('the worker is at most 4.7 kB gzipped', () => {
  expect(gzipSync(files.get('sw.js')).length).toBeLessThanOrEqual(4700);
});

test('it is a production build, whatever NODE_ENV says', async () => {
  process.env.NODE_ENV = 'development';
  expect([...(await viteBuild(config)).values()].join()).not.toContain('Lit is in dev mode');
});

test('the shell has every file of the app, and nothing that the reset page needs', () => {
  const worker = String(files.get('sw.js'));
  const unlisted = [...files.keys()].filter((path) => !worker.includes(path));
  const resetFiles = String(files.get('reset.html')).match(/reset[\w-]*\.(css|js)/g);
  expect(resetFiles).toHaveLength(2);
  expect(unlisted.filter((path) => !path.includes('reset')).sort()).toEqual([
    'host-login.html',
    'index.html',
    'sw.js',
  ]);
  expect(unlisted.filter((path) => path.includes('reset'))).toHaveLength(3);
});

test('the worker knows the hash of each file as it is finally written', () => {
  const worker = String(files.get('sw.js'));
  const hashOf = (body) => createHash('sha256').update(body).digest('hex').slice(0, 16);
  const unchecked = [...files].filter(([, body]) => !worker.includes(hashOf(body)));
  expect(unchecked.map(([path]) => path).filter((path) => !/reset|\.html$/.test(path))).toEqual([
    'sw.js',
  ]);
});

test('Octokit, Markdown, search, the virtualiser and the outbox’s views are off the start path', () => {
  const scripts = String(files.get('index.html')).match(/assets\/[\w-]+\.js/g);
  const start = scripts.map((path) => files.get(path)).join();
  const everything = [...files.values()].join();
  for (const mark of [
    'octokit-rest.js',
    'ALLOWED_TAGS',
    'was left out',
    'virtualizerRef',
    'Save changes',
    'cross-referenced',
    'user-attachments',
  ]) {
    expect([mark, everything.includes(mark), start.includes(mark)]).toEqual([mark, true, false]);
  }
});

test('nothing imports the entry, whose name changes with every view', () => {
  const [entry] = String(files.get('index.html')).match(/index-[\w-]+\.js/);
  const naming = [...files].filter(([, body]) => body.includes(entry)).map(([path]) => path);
  expect(naming.sort()).toEqual(['index.html', 'sw.js']);
});

test.each(['list/issue-row.ts', 'issue/issue-parts.ts', 'write/outbox-view.ts'])(
  'a one-line change to %s changes less than a quarter of the download',
  async (view) => {
    const edit = {
      name: 'edit',
      transform: (code, id) => (id.endsWith(view) ? `${code}\nconsole.info('changed');` : null),
    };
    const changed = await viteBuild({ ...config, plugins: [edit, ...config.plugins] });
    const fetched = [...changed].filter(
      ([path]) => !path.startsWith('assets/') || !files.has(path),
    );
    expect(changed.get('sw.js').equals(files.get('sw.js'))).toBe(false);
    expect(bytes(fetched) / bytes([...changed])).toBeLessThan(0.25);
  },
);

test('the large icons are named after their content, in the page and the manifest too', () => {
  const naming = String(files.get('index.html')) + String(files.get('manifest.webmanifest'));
  const named = new Set(naming.match(/[\w/-]+\.png/g));
  expect([...named].sort()).toEqual([
    expect.stringMatching(/^assets\/icon-192-\w{8}\.png$/),
    expect.stringMatching(/^assets\/icon-512-\w{8}\.png$/),
  ]);
  expect([...named].filter((path) => !files.has(path))).toEqual([]);
});

test('the scripts of the first screen, and no others, ask to be compiled early', () => {
  const scripts = String(files.get('index.html')).match(/assets\/[\w-]+\.js/g);
  const hinted = [...files].filter(([, body]) => String(body).startsWith('//# allFunctions'));
  expect(hinted.map(([path]) => path).sort()).toEqual(scripts.sort());
});
