import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { bundleScript } from '../../../app/server/build/script.ts';
import { startCheckSite } from '../../../app/server/checks/check-site.ts';
import { checkSources, listenForLanes } from '../../../app/server/checks/headless.ts';
import { checkpointOf, findStep } from '../../../app/server/course/course.ts';
import { layer, writeFolder } from '../../../app/server/files.ts';
import { Site } from '../../../app/server/http/site.ts';
import { BackgroundChecker } from '../../../app/server/types/background-checker.ts';
import { runCommand } from '../../support/command.ts';
import { temporaryFolder } from '../../support/folders.ts';

const STEP = 'precache';
const checkpoint = await checkpointOf(findStep(STEP));

/** The checks' site, framed by a bare page that has the guide's client. */
const test = base.extend({
  lab: async ({ context }, use) => {
    const [lanes, guide] = await Promise.all([listenForLanes(2), Site.listen()]);
    const [{ site }] = lanes;
    await context.addInitScript(() =>
      Object.defineProperty(navigator, 'hardwareConcurrency', { value: 8 }),
    );
    const client = await bundleScript('app/lab/checks/client.ts', {
      format: 'iife',
      name: 'client',
    });
    const body = `<!doctype html><script>${client}</script><body>`;
    guide.serve(() => ({ status: 200, headers: { 'content-type': 'text/html' }, body }));
    let sources = checkpoint;
    const checker = new BackgroundChecker();
    startCheckSite({ lanes, guide, checker, readSources: async () => sources });

    await use({
      site,
      lanes,
      append(file, text) {
        sources = layer(checkpoint, new Map([[file, Buffer.from(checkpoint.get(file) + text)]]));
      },
      use: (files) => (sources = files),
      async openGuide() {
        const page = await context.newPage();
        await page.goto(guide.origin);
        return (options) =>
          page.evaluate(collectEvents, { origin: site.origin, step: STEP, ...options });
      },
    });
    checker.close();
    await Promise.all([guide, ...lanes.flatMap(Object.values)].map((each) => each.close()));
  },
});

async function collectEvents({ origin, step, abortAfter, silenceMs }) {
  const events = [];
  const stop = new AbortController();
  for await (const event of window.client.runChecks(origin, step, stop.signal, silenceMs)) {
    if (events.push(event) === abortAfter) stop.abort();
  }
  return events;
}

const failures = (events) => events.flatMap(({ result }) => (result?.hint ? result.hint : []));
const PASSED = { type: 'done', passed: true };

test('an app that cannot be checked gets one clear result, and the next run is clean', async ({
  lab,
}) => {
  const check = await lab.openGuide();
  for (const [file, text, hint] of [
    ['sw.ts', 'const = ;', /could not be built.* sw\.ts:\d+/],
    ['sw.ts', 'window.name;', /threw as it started.*window is not defined/],
    [
      'main.ts',
      `addEventListener('load', () => setTimeout(() => location.reload()));`,
      /reloads for ever/,
    ],
    [
      'sw.ts',
      `self.oninstall = (event) => event.waitUntil(new Promise(() => {}));`,
      /started installing and never finished/,
    ],
  ]) {
    lab.append(file, text);
    expect(failures(await check())).toEqual([expect.stringMatching(hint)]);
  }
  lab.use(checkpoint);
  expect((await check()).at(-1)).toEqual(PASSED);
});

test('two tabs that check at once take turns, and an abandoned run harms neither', async ({
  lab,
}) => {
  const [first, second] = [await lab.openGuide(), await lab.openGuide()];
  expect(await first({ abortAfter: 3 })).not.toContainEqual(PASSED);
  const runs = await Promise.all([first(), second()]);
  expect(runs.map((events) => events.at(-1))).toEqual([PASSED, PASSED]);
  expect(runs.flat()).toContainEqual({ type: 'queued' });
});

test('checks are shared over three origins, and their results come in order', async ({
  context,
  lab,
}) => {
  const used = new Set();
  context.on('serviceworker', (worker) => used.add(new URL(worker.url()).origin));
  lab.use(await checkpointOf(findStep('list-issues')));
  const check = await lab.openGuide();
  const [plan, ...events] = await check({ step: 'list-issues' });
  expect(events.pop()).toEqual(PASSED);
  expect(events.map(({ result }) => result.name)).toEqual(plan.checks.map(({ name }) => name));
  expect(used).toEqual(new Set(lab.lanes.map(({ site }) => site.origin)));
});

test('a lane that cannot be reached leaves its share to the others', async ({ lab }) => {
  await lab.lanes[1].site.close();
  const check = await lab.openGuide();
  expect((await check()).at(-1)).toEqual(PASSED);
});

test('a page that loops without end, and a browser that goes, are told apart', async ({
  context,
}) => {
  async function run(sources, options, onResult) {
    const page = await context.newPage();
    const openTab = (url) => page.goto(url, { waitUntil: 'commit' }).then(() => () => page.close());
    for await (const { result } of checkSources(findStep(STEP), sources, openTab, options)) {
      if (result) await onResult?.(page);
    }
  }
  const looping = layer(checkpoint, new Map([['main.ts', Buffer.from('for (;;);')]]));
  await expect(run(looping, { silenceMs: 3000 })).rejects.toThrow('a loop that never ends');
  await expect(run(checkpoint, {}, (page) => page.close())).rejects.toThrow('closed or crashed');
});

test('the guide outlives a page that loops without end, and names the cause', async ({ lab }) => {
  const check = await lab.openGuide();
  lab.append('main.ts', 'for (;;);');
  await expect(check({ silenceMs: 3000 })).rejects.toThrow('a loop that never ends');
});

test('the guide is told why checks could not run', async ({ lab }) => {
  const check = await lab.openGuide();
  await expect(check({ step: 'precash' })).rejects.toThrow('Did you mean "precache"?');
  await lab.site.close();
  await expect(check()).rejects.toThrow('Is the workshop still running?');
});

test('the check command exits 0, 1 or 2, and prints its JSON', async () => {
  const { path, remove } = temporaryFolder();
  const check = (...args) => runCommand(['check', '1', '--workspace', path, ...args]);
  expect(await check()).toMatchObject({ code: 2, stderr: expect.stringContaining('no workspace') });

  await writeFolder(path, await checkpointOf(findStep('1')));
  const passing = await check('--json');
  const report = JSON.parse(passing.stdout);
  expect(passing.code).toBe(0);
  expect(report).toEqual({ step: 'register', passed: true, checks: expect.any(Array) });
  expect(report.checks[0]).toEqual({ name: 'The app builds', passed: true, hint: null });

  await writeFile(join(path, 'main.ts'), `${await readFile(join(path, 'main.ts'))}}`);
  const failing = await check();
  expect(failing.code).toBe(1);
  expect(failing.stdout).toMatch(/✗ The app builds\s+Your app could not be built.*main\.ts:\d+/);
  remove();
});
