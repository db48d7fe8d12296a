import { expect, test } from 'vitest';
import { buildLearnerApp } from '../../../app/server/build/learner-app.ts';
import { addProbes, buildProbes } from '../../../app/server/preview/add-probes.ts';
import { SourcePlaces } from '../../../app/server/preview/source-places.ts';

const BASE = 'http://localhost:1/app/';
const probes = await buildProbes();

async function build(files) {
  const sources = Object.entries({ 'index.html': '', 'main.ts': '', 'sw.ts': '', ...files });
  const workspace = new Map(sources.map(([path, text]) => [path, Buffer.from(text)]));
  const app = await buildLearnerApp(workspace, 'http://localhost:2');
  return { app, served: addProbes(app, probes, BASE, 1) };
}

test('each probe is one line, and cannot end its script element', () => {
  for (const probe of Object.values(probes)) expect(probe).not.toMatch(/\n|<\/script|<!--/i);
});

test.each([
  ['<!doctype html>\n<html lang="en">\n<head>\n', '<script>first()</script>'],
  ['<!-- <head> -->\n<!DOCTYPE html>', '<header>$&</header>'],
  ['', '<p>No doctype</p>'],
])('the page’s probe follows %j, and changes nothing else', async (before, after) => {
  const { served } = await build({ 'index.html': before + after });
  expect(String(served.get('index.html')).split(/<script data-probe>.*?<\/script>/)).toEqual([
    before,
    after,
  ]);
});

test('a cached script is mapped by its own build, and marked as older', async () => {
  const places = new SourcePlaces();
  const old = await build({ 'main.ts': `\n\nconsole.log('old');` });
  const [, url] = /sourceURL=(.*)/.exec(old.served.get('main.js'));
  const stack = `Error\n at log (codelab-probe.js:1:9)\n at ${url}:1:9`;
  places.add(old.app);
  expect(places.locate(stack)).toMatchObject({ file: 'main.ts', line: 3, outdated: false });

  places.add((await build({ 'main.ts': `console.log('new');` })).app);
  expect(places.locate(stack)).toMatchObject({ file: 'main.ts', line: 3, outdated: true });
});

test('a mistake in a variable that is used once is placed on its own line', async () => {
  const { app, served } = await build({
    'main.ts': `self.onload = async () => { // café 😀
      const cache = await cachs.open('a');
      await cache.add('b');
    };`,
  });
  const script = String(served.get('main.js'));
  const lines = script.split('\n');
  const index = lines.findIndex((line) => line.includes('cachs'));
  // Chromium gives the start of the statement.
  const stack = `at ${BASE}main.js:${index + 1}:${lines[index].search(/\S/) + 1}`;
  const places = new SourcePlaces();
  places.add(app);
  expect(places.locate(stack)).toMatchObject({ file: 'main.ts', line: 2 });
  expect(script).not.toContain('codelabApart');
});
