// Uses the product, and writes down what it stored. Run it on a release: see docs/testing.md.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { findStep } from '../../../app/server/course/course.ts';
import { OTHER_LOGIN } from '../../../resources/practice-accounts.ts';
import { expect, test as guideTest } from '../../support/guide.ts';
import { button, comment, editIssue, outboxLink, textbox, toggle } from '../outbox/support.ts';
import { readStorage } from './browser-storage.ts';
import { KEPT, LISTED, test } from './scenario.ts';

function save(name, stored) {
  const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { encoding: 'utf8' });
  const folder = new URL(`stored/${commit.trim()}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  const json = `${JSON.stringify(stored)}\n`;
  writeFileSync(new URL(name, folder), name.endsWith('.gz') ? gzipSync(json) : json);
}

test('the tracker', async ({ page, tracker }) => {
  await tracker.signIn(page);
  await tracker.open(page, `#/${KEPT}/issues`);
  await button(page, 'Keep offline').click();
  await expect(page.getByRole('region', { name: 'Kept copy of' })).toContainText('Kept offline');
  await tracker.open(page, `#/${LISTED}/issues/1`);
  const choices = `${tracker.apiUrl}/repos/${LISTED}/assignees?per_page=100`;
  await expect
    .poll(() => page.evaluate((url) => caches.match(url).then(Boolean), choices))
    .toBe(true);

  tracker.network.setMode('offline');
  await comment(page, 'Needs glue');
  await editIssue(page, { Title: 'Loose leg', Description: 'As delivered, and worse' });
  await toggle(page, 'labels', ['bug', 'wood']);
  await toggle(page, 'assignees', [OTHER_LOGIN]);
  await button(page, 'Close issue').click();
  await button(page, 'Reopen issue').waitFor();
  await tracker.open(page, `#/${LISTED}/issues/new`);
  await textbox(page, 'Title').fill('Scratched top');
  await button(page, 'Create issue').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Scratched top');
  await comment(page, 'Polished out');
  await expect(outboxLink(page)).toHaveAccessibleName('Outbox 8 to send');

  await tracker.open(page, `#/${LISTED}/issues/2`);
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Squeaky drawer');
  await textbox(page, 'Comment').fill('Half a thought');
  await tracker.open(page, `#/${LISTED}/issues/new`);
  await textbox(page, 'Title').fill('Half a title');
  await expect.poll(async () => JSON.stringify(await readStorage(page))).toContain('Half a title');
  save('tracker.json', await readStorage(page));
  // Latin-1 gives each byte a character, so pictures survive too.
  const files = [...tracker.files].map(([path, data]) => [path, data.toString('latin1')]);
  save('app.json.gz', Object.fromEntries(files));
});

guideTest('the codelab', async ({ page, guide, workshop, disk }) => {
  const { workspace } = workshop;
  await workshop.goto('serve-offline', { solved: true });
  disk.write('notes.txt', 'Written in lesson 4');
  await workshop.goto('cache-then-network', { solved: true });
  disk.write('sw.ts', `// My own worker.\n${disk.read('sw.ts')}`);
  for (const slug of ['register', 'serve-offline']) await workspace.record(findStep(slug), true);
  await workshop.live.refresh();
  await guide.open();
  await guide.appendCode('// Not saved yet.');
  const readLocalStorage = () => page.evaluate(() => Object.entries(localStorage));
  await expect.poll(async () => String(await readLocalStorage())).toContain('Not saved yet');

  const files = readdirSync(workspace.folder, { recursive: true, withFileTypes: true })
    // These two hold the machine's own paths, and are written again on every start.
    .filter((entry) => entry.isFile() && !/^tsconfig\.(page|worker)\.json$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((path) => [relative(workspace.folder, path), readFileSync(path, 'utf8')]);
  save('codelab.json', {
    files: Object.fromEntries(files),
    localStorage: (await readLocalStorage()).map((entry) =>
      entry.map((text) => text.replaceAll(workspace.folder, 'WORKSPACE')),
    ),
  });
});
