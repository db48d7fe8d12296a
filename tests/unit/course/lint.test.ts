import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listSteps } from '../../../app/server/course/course.ts';
import { readArticles } from '../../../app/server/course/lessons.ts';
import { writeFolder } from '../../../app/server/files.ts';
import { packagePath } from '../../../app/server/paths.ts';
import { brokenLinks, lintHints, lintStep } from '../../answers/lint.ts';
import { temporaryFolder } from '../../support/folders.ts';

test.each(listSteps())('lesson $number is well formed', async (step) => {
  expect(await lintStep(step)).toEqual([]);
});

test('the general hints are well formed', async () => {
  expect(await lintHints(packagePath('app/lab/checks'))).toEqual([]);
});

test.each(await readArticles())('the links in $slug lead somewhere', async (article) => {
  expect(await brokenLinks(article.markdown + article.notes)).toEqual([]);
});

test('the linter names each fault of a badly made lesson', async () => {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  const folder = join(path, '02-bad');
  const files = {
    'lesson.md':
      '---\ntitle: Bad\nminutes: 1\ntrack: core\nfiles: [gone.ts]\n---\n' +
      'See [this](#/nowhere).\n\n```ts\nlet typed;\n```\n',
    'checks.ts': `const hint = { hint: '', stronger: 'Look.', see: 'no-such-section' };`,
    'start/sw.ts': 'same',
    'solution/sw.ts': 'same',
  };
  await writeFolder(folder, new Map(Object.entries(files)));

  expect(await lintStep({ number: 2, slug: 'bad', folder })).toEqual([
    'There are no instructor notes.',
    'Typed, not cut from the solution: let typed;\n',
    'The front matter lists a missing gone.ts.',
    'The link #/nowhere leads nowhere.',
    'There is no prediction.',
    'There is no picture.',
    'There is no task.',
    'There is no sentence to remember.',
    "start/sw.ts would replace the learner's own file.",
    'solution/sw.ts changes nothing.',
    'checks.ts has an empty hint.',
    'The link #/troubleshooting/no-such-section leads nowhere.',
    'There are fewer than two right answers.',
  ]);
});
