import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBackup } from '../../../app/server/workspace/snapshots.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/guide.ts';

const lines = (first, last) => `// ${first}\n// one\n// two\n// ${last}\n`;

async function newestBackupOf({ live, workspace }, path) {
  await live.refresh();
  const { files } = await readBackup(workspace.folder, live.view.backups[0].id);
  return files.get(path)?.toString();
}

test('errors lead to their line, and TypeScript explains and completes the code', async ({
  page,
  guide,
}) => {
  await guide.open();
  await guide.replaceCode("export {};\nconst count: number = 'three';\n");
  const typeErrors = page.getByRole('list', { name: 'Type errors' });
  await expect(typeErrors).toContainText(/main.ts:2\s+Type 'string' is not/, { timeout: 60_000 });
  await expect(guide.code.locator('.cm-lintRange-error')).toHaveText('count');

  await guide.code.getByText('count').hover();
  await expect(page.getByRole('tooltip')).toHaveText('const count: number');
  await guide.appendCode('const = 1;');
  await page.keyboard.press('ControlOrMeta+s');
  await guide.editor.getByRole('tab', { name: 'style.css' }).click();
  await page.getByRole('list', { name: 'Build errors' }).getByText('main.ts:3').click();
  await expect(guide.code).toBeFocused();
  await expect(guide.code.locator('.cm-activeLine')).toHaveText('const = 1;');
  await expectAccessible(page);

  await guide.replaceCode('caches');
  await page.keyboard.type('.');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(5);
  await page.getByRole('option', { name: 'open' }).click();
  await page.keyboard.type('(');
  await expect(guide.code).toHaveText('caches.open()');
  await expect(page.getByRole('tooltip').locator('strong')).toHaveText('cacheName: string');
  await page.keyboard.press('End');
  await expect(page.getByRole('tooltip')).toBeHidden();
});

test('files are made and deleted, and what the server refuses is kept', async ({
  page,
  guide,
  disk,
}) => {
  await guide.open();
  await guide.button('New file').click();
  const name = guide.dialog.getByRole('textbox', { name: 'File name' });
  await name.fill('Main.ts');
  await name.press('Enter');
  await expect(guide.dialog.getByRole('alert')).toContainText('already a file named main.ts');
  await expectAccessible(page);
  await name.fill('notes/café.txt');
  await name.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Code of notes/café.txt' })).toBeFocused();

  await guide.appendCode('Never saved.');
  await guide.button('Delete file').click();
  await expect(guide.editor.getByRole('tab', { name: 'notes/café.txt' })).toBeHidden();
  disk.write('later.txt', 'Written since.');
  await guide.button('Undo').click();
  await expect(guide.message).toContainText('notes/café.txt is back');
  expect(disk.read('notes/café.txt')).toBe('Never saved.');
  expect(disk.read('later.txt')).toBe('Written since.');

  await guide.editor.getByRole('tab', { name: 'notes/café.txt' }).click();
  await guide.code.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', `${'x'.repeat(99)}\n`.repeat(11_000));
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await guide.button('Save').click();
  await expect(guide.message).toContainText('over 1 MB');
  await expect(guide.editor.getByText('1 unsaved file')).toBeVisible();
});

test('the editor follows the disk, and a conflict loses neither version', async ({
  page,
  guide,
  disk,
  workshop,
}) => {
  await guide.open();
  async function conflict(mine, theirs) {
    await guide.replaceCode(mine);
    disk.write('main.ts', theirs);
    await expect(
      guide.editor.getByRole('alert').filter({ hasText: 'main.ts changed on disk' }),
    ).toBeVisible();
    await guide.button('Save').click();
    await expect(guide.dialog).toContainText('main.ts changed in two places');
    expect(disk.read('main.ts')).toBe(theirs);
  }
  async function choose(name) {
    await guide.button(name).click();
    await expect(guide.message).toContainText('Settled main.ts');
    await guide.button('Dismiss message').click();
    await expect(guide.editor.getByText('All saved')).toBeVisible();
    return [disk.read('main.ts'), await newestBackupOf(workshop, 'main.ts')];
  }

  disk.write('main.ts', lines('outside', 'end').replaceAll('\n', '\r\n'));
  await expect(guide.code).toContainText('// outside');

  await conflict(lines('mine', 'end'), lines('outside', 'theirs'));
  await expectAccessible(page);
  expect(await choose('Merge both')).toEqual([lines('mine', 'theirs'), lines('outside', 'theirs')]);

  await conflict('// mine 2', '// theirs 2');
  await expect(guide.button('Merge both')).toBeHidden();
  expect(await choose('Keep mine')).toEqual(['// mine 2', '// theirs 2']);

  await conflict('// mine 3', '// theirs 3');
  expect(await choose('Use the disk version')).toEqual(['// theirs 3', '// mine 3']);
  await expect(guide.code).toHaveText('// theirs 3');

  // Choosing the disk's version keeps its very bytes, even those that the editor cannot show.
  await conflict('// mine 4', '// theirs 4\r\n');
  expect(await choose('Use the disk version')).toEqual(['// theirs 4\r\n', '// mine 4']);
  await conflict('// mine 5', 'not\0text');
  expect(await choose('Use the disk version')).toEqual(['not\0text', '// mine 5']);
});

test('unsaved edits outlive a reload, a stopped server and another workspace', async ({
  page,
  guide,
  disk,
  workshop,
}) => {
  await guide.open();
  await guide.appendCode('// before the reload\n');
  await page.reload();
  await expect(guide.code).toContainText('// before the reload');

  await workshop.close();
  await expect(guide.notices).toContainText('The workshop server has stopped.');
  await guide.appendCode('// with no server\n');
  await guide.button('Save').click();
  await expect(guide.message).toContainText('not answering');
  await expectAccessible(page);

  await workshop.reopen('another');
  await expect(guide.notices).toContainText('now serves a different workspace');
  await guide.button('Save').click();
  await expect(guide.message).toContainText('different workspace');
  expect(readFileSync(join(workshop.workspace.folder, 'main.ts'), 'utf8')).not.toContain('reload');

  await workshop.close();
  await workshop.reopen();
  await expect(guide.notices).toHaveText('');
  await guide.button('Save').click();
  await expect
    .poll(() => disk.read('main.ts'))
    .toMatch(/before the reload\n\/\/ with no server\n$/);
});

test('two tabs share their unsaved edits', async ({ page, guide, context, disk }) => {
  await guide.open();
  const other = await context.newPage();
  await other.goto(page.url());
  const otherCode = other.getByRole('textbox', { name: 'Code of main.ts' });
  await expect(otherCode).toBeVisible();
  await guide.appendCode('// from the first tab');
  await expect(otherCode).toContainText('// from the first tab');

  await otherCode.press('ControlOrMeta+s');
  await expect(guide.editor.getByText('All saved')).toBeVisible();
  expect(disk.read('main.ts')).toContain('// from the first tab');
});

test('shortcuts work on a Russian keyboard, and Tab indents a selection', async ({
  page,
  guide,
  context,
  disk,
}) => {
  const devTools = await context.newCDPSession(page);
  const pressCtrl = (key, letter) =>
    devTools.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      modifiers: process.platform === 'darwin' ? 4 : 2,
      key,
      code: `Key${letter}`,
      windowsVirtualKeyCode: letter.charCodeAt(0),
    });
  await guide.open();
  await guide.replaceCode('// Привет');
  await pressCtrl('ф', 'A');
  await page.keyboard.press('Tab');
  await pressCtrl('ы', 'S');
  await expect.poll(() => disk.read('main.ts')).toBe('  // Привет');
  await pressCtrl('а', 'F');
  await expect(guide.editor.getByRole('textbox', { name: 'Find' })).toBeFocused();
});

test('edits stored by a newer codelab are left as they are', async ({ page, guide, workshop }) => {
  const entry = [`codelab-drafts:${workshop.workspace.folder}`, '{"version":2}'];
  await page.goto(`${workshop.origins.guide}/demo/origins`);
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), entry);
  await guide.open();
  await guide.appendCode('// edit');
  await expect(guide.notices).toContainText('edits from a newer codelab');
  expect(await page.evaluate(([key]) => localStorage.getItem(key), entry)).toBe(entry[1]);
});
