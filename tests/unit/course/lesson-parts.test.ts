import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readLesson } from '../../../app/server/course/lessons.ts';
import { writeFolder } from '../../../app/server/files.ts';
import { parseParts } from '../../../app/shared/lesson/parts.ts';
import { renderPage } from '../../../app/shared/lesson/render-page.ts';
import { requestPicture } from '../../../app/shared/picture/request-picture.ts';
import { lintShape } from '../../answers/lint-shape.ts';
import { temporaryFolder } from '../../support/folders.ts';

const fence = (info, text = '') => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const task = (title, edit) =>
  `::: task ${title}\nDo it.\n::: nudge\nThink.\n::: outline\n1. Type.\n::: answer\n${fence(`edit ${edit}`)}:::\n`;
const PREDICTION = '::: predict\nWhich?\n\n- [ ] A\n\n      No.\n\n- [x] B\n  Yes.\n:::\n';
const PICTURE = fence('request', 'caption: A miss\nWorker -x Cache: Not `there`.');
const REMEMBER = '::: remember\nThis.\n:::\n';

const START = 'function one() {\n  // TODO\n}\n\nfunction two() {\n  // TODO\n}\n';
const ONE =
  "  const first = await caches.open('one');\n  await first.add('a-rather-long-name.html');";
const SOLUTION = `function one() {\n${ONE}\n}\n\nfunction two() {\n  return 2;\n}\n\n// Why.\nthree();\n\nfour();\n`;

async function stepWith(text, files = {}) {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  const folder = join(path, '01-made-up');
  const all = {
    'lesson.md': `---\ntitle: T\nminutes: 1\ntrack: core\nfiles: [a.ts]\n---\n${text}`,
    'start/a.ts': START,
    'solution/a.ts': SOLUTION,
    ...files,
  };
  await writeFolder(folder, new Map(Object.entries(all)));
  return { number: 1, slug: 'made-up', folder };
}

test('a prediction has a question, and an explanation for each choice', () => {
  expect(parseParts(PREDICTION)).toEqual([
    {
      kind: 'predict',
      question: 'Which?',
      choices: [
        { text: 'A', explanation: 'No.', isRight: false },
        { text: 'B', explanation: 'Yes.', isRight: true },
      ],
    },
  ]);
});

test('a marker inside a fence is only text', () => {
  expect(parseParts(fence('md', '::: task'))).toMatchObject([{ kind: 'text' }]);
});

test.each([
  ['::: task A\n', 'Close "::: task"'],
  ['::: task A\n::: remember\n:::', 'before "::: remember"'],
  ['::: nudge\n:::', 'must be inside a task'],
  ['::: tsak\n:::', 'There is no "::: tsak"'],
  ['::: predict\nQ\n- [ ] A\n  a\n- [ ] B\n  b\n:::', 'exactly one marked'],
  ['::: predict\nQ\n- [ ] A\n- [x] B\n  b\n:::', '"A" needs an explanation'],
  [fence('request', 'Page -> Worker: Hello'), 'caption:'],
  [fence('request', 'caption: C\nPage -> Server: Hello'), 'names "Server"'],
  [fence('lifecycle', 'caption: C\nv1 asleep: Hello'), 'names "asleep"'],
  [fence('edit file=b.ts'), 'names b.ts'],
  [fence('edit file=a.ts', 'typed'), 'must be empty'],
  [fence('edit file=a.ts') + fence('edit file=a.ts'), 'changes nothing'],
])('%j is refused, with the file and the reason', async (text, reason) => {
  const error = await readLesson(await stepWith(text)).catch((thrown) => thrown);
  expect(error.message).toContain('lesson.md: ');
  expect(error.message).toContain(reason);
});

test('each edit takes its own part of the solution, and the last takes the rest', async () => {
  const edits = ['from="function two"', 'from="three()"', ''];
  const text = edits.map((options) => fence(`edit file=a.ts ${options}`)).join('');
  const { changes } = await readLesson(await stepWith(text));
  const second = 'function one() {\n  // TODO\n}\n\nfunction two() {\n  return 2;\n}\n';
  expect(changes.map(({ after }) => after)).toEqual([
    second,
    `${second}\n// Why.\nthree();\n`,
    SOLUTION,
  ]);
  expect(changes.map(({ before }) => before)).toEqual([START, second, changes[1].after]);
});

test('an edit can lead to a stage that the solution does not keep', async () => {
  const text = fence('edit file=a.ts stage=try') + fence('edit file=a.ts');
  const { changes } = await readLesson(await stepWith(text, { 'stages/try/a.ts': 'first();\n' }));
  expect(changes.map(({ after }) => after)).toEqual(['first();\n', SOLUTION]);
});

test('an answer is a folded diff, with a button only where it can be applied', async () => {
  const lesson = await readLesson(await stepWith(task('All', 'file=a.ts')));
  const html = renderPage(lesson, { canApply: true });
  expect(html).toMatch(/<details class="help answer">.*<del>.*<ins>.*data-apply="0".*<\/details>/s);
  expect(renderPage(lesson)).not.toContain('<button');
});

test('help needs no answer', () => {
  const markdown = '::: task Mend it\n::: hint\nOne\n::: hint\nTwo\n:::\n::: debrief\nWhy\n:::';
  const html = renderPage({ slug: 'a', number: 1, markdown }, { canApply: true });
  expect(html.match(/<details/g)).toHaveLength(3);
  expect(html).not.toContain('<button');
});

test('a picture describes each step in words, and its labels stay text', () => {
  const html = requestPicture({
    caption: '<b>',
    steps: [
      {
        from: 'page',
        via: 'worker',
        to: 'network',
        outcome: 'failed',
        label: '`<img>`',
        detail: '<u>',
      },
    ],
  });
  expect(html).toContain('aria-label="Page to Network through Worker: failed"');
  expect(html).not.toMatch(/<(b|img|u)>/);
});

test('the linter accepts a lesson in the full shape', async () => {
  const step = await stepWith(PREDICTION + PICTURE + task('All', 'file=a.ts') + REMEMBER);
  expect(await lintShape(step)).toEqual([]);
});

test('the linter names what a lesson lacks, gives away and leaves undone', async () => {
  const text = `${fence('ts example', ONE)}${task('One', 'file=a.ts from="function one"')}::: task Bare\n:::`;
  expect(await lintShape(await stepWith(text))).toEqual([
    'There is no prediction.',
    'There is no picture.',
    'There is no sentence to remember.',
    'The task "Bare" needs a nudge, an outline, and an answer with an edit.',
    expect.stringContaining('The answer to "One" is printed outside its help'),
    "The boilerplate and answers do not give the checkpoint's a.ts.",
  ]);
});
