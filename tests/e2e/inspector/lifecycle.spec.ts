import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from './bench.ts';

test('where saves keep the worker, stale files and a waiting worker are pointed out', async ({
  page,
  bench,
  workshop,
}) => {
  await bench.open('versions', {
    'sw.ts': `addEventListener('install', (e) => e.waitUntil(caches.open('tracker-1').then((c) => c.addAll(['./', 'style.css']))));`,
  });
  await bench.control();
  await expect(bench.worker('#1')).toContainText('controls the page');
  // The page has just loaded both files, so the install only has them confirmed.
  await expect(bench.inspector.getByRole('row', { name: '#1' })).toContainText(
    /#1\s+2 files\s+[12] from the HTTP cache/,
  );
  await bench.press('Update');
  await expect(bench.preview).toContainText('has not changed by a single byte');

  await bench.save({ 'style.css': 'h1 { color: teal }' });
  await expect(bench.preview).toContainText('The cached style.css is older than the one you saved');

  const worker = await readFile(join(workshop.workspace.folder, 'sw.ts'), 'utf8');
  await bench.save({ 'sw.ts': `${worker} console.log('two');` });
  await expect(bench.worker('#2')).toContainText('Waiting');
  await expect(bench.preview).toContainText('A new worker is waiting');
  await expectAccessible(page);

  await bench.press('Close and reopen');
  await expect(bench.worker('#2')).toContainText('controls the page');
  await expect(bench.worker('#1')).toContainText('Redundant');
  await expect(bench.preview).not.toContainText(/is waiting|is older/);

  await bench.press('Unregister');
  await expect(bench.worker('#2')).toContainText('unregistered');
});

test('each install shows its bytes, so the saving from reused files can be seen', async ({
  bench,
  workshop,
}) => {
  async function kilobytesToShip() {
    await bench.control();
    await bench.press('Ship a new version');
    const [worker] = /#\d+/.exec(await bench.worker('Waiting').textContent());
    const size = bench.inspector.getByRole('row', { name: worker }).getByRole('cell').last();
    return parseFloat(await size.innerText());
  }
  await bench.open('updates');
  const whole = await kilobytesToShip();
  expect(whole).toBeGreaterThan(100);

  await workshop.goto('reuse-files', { solved: true });
  const reusing = await kilobytesToShip();
  expect(reusing).toBeGreaterThan(1);
  expect(reusing).toBeLessThan(whole / 3);

  await expect(bench.preview.getByText('Release 2')).toBeHidden();
  await bench.press('Close and reopen');
  await expect(bench.preview.getByText('Release 2')).toBeVisible();
});

test('a failed install gives its reason, and Requests names the missing file', async ({
  bench,
}) => {
  await bench.open('precache', {
    'sw.ts': `addEventListener('install', (e) => e.waitUntil(caches.open('c').then((c) => c.addAll(['gone.css']))));`,
  });
  await expect(bench.worker('#1')).toContainText('install failed');
  await expect(bench.inspector.getByRole('row', { name: '#1' })).toContainText('TypeError');
  await bench.tab('Requests');
  await bench.expectRequests(/gone/, ['GET gone.css cache.addAll | Worker | Network | 404']);
});

test('a quick Reload waits for the install, and the save mode decides what a save keeps', async ({
  page,
  bench,
}) => {
  const mode = page.getByRole('combobox', { name: 'On save' });
  const badge = bench.inspector.getByRole('tab', { name: 'Console' }).locator('.badge');
  const main = `
    const show = (worker) => worker && document.body.append(\`[\${worker.codelabNumber}]\`);
    const registration = await navigator.serviceWorker.register('sw.js');
    [registration.active, registration.waiting].forEach(show);
    registration.onupdatefound = () => show(registration.installing);`;
  await bench.open('serve-offline', {
    'main.ts': `${main} console.error('a slip');`,
    'sw.ts': `addEventListener('install', (e) => e.waitUntil(new Promise((go) => {
      new BroadcastChannel('go').onmessage = go;
      console.log('held');
    })));`,
  });
  await bench.tab('Console');
  await expect(bench.inspector).toContainText('held');
  await bench.reaches('Installing…');
  await expect(bench.app.locator('body')).toContainText('[1]');
  await bench.press('Reload');
  await expect(bench.preview).toContainText('The worker is still installing');
  await bench.inApp(() => new BroadcastChannel('go').postMessage(null));
  await expect(bench.preview.getByText('Controlled', { exact: true })).toBeVisible();
  await expect(bench.inspector.getByRole('list', { name: 'Run 2' })).toContainText('a slip');
  await expect(bench.inspector.getByRole('list', { name: 'Run 1' })).toContainText('a slip');
  await expect(badge).toHaveText('1 errors');

  await expect(mode).toHaveValue('fresh');
  await mode.selectOption('Update');
  await bench.save({ 'main.ts': main, 'sw.ts': `console.log('two');` });
  await bench.reaches('Update waiting');
  await expect(badge).toBeHidden();
  await expectAccessible(page);
  await bench.tab('Lifecycle');
  await bench.press('Close and reopen');
  await expect(bench.worker('#2')).toContainText('controls the page');
  await expect(bench.app.locator('body')).toHaveText(/^[^[]*\[2\]$/);

  await page.reload();
  await expect(mode).toHaveValue('update');
  await mode.selectOption('Start fresh');
  await bench.save({ 'sw.ts': `console.log('three');` });
  await bench.reaches('Ready');
  await expect(bench.worker('#')).toHaveText([/#1\s+Active/]);
  await expect(bench.app.locator('body')).toHaveText(/^[^[]*\[1\]$/);
});
