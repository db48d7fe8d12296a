import { expect, test } from 'vitest';
import { hasChange, lacksAllOf, mergeChange } from '../../../app/guide/lesson/merge-change.ts';
import { readCourse } from '../../../app/server/course/lessons.ts';

const text = (words) => `${words.replaceAll(' ', '\n')}\n`;
const change = (before, after) => ({ path: 'a.ts', before: text(before), after: text(after) });
const ANSWER = change('one two TODO three', 'one two answer three');

test('an answer goes in beside edits elsewhere in the file', () => {
  expect(mergeChange(text('mine two TODO three'), ANSWER, false)).toBe(
    text('mine two answer three'),
  );
});

test.each(['one two attempt three', 'one two TODO attempt three'])(
  'an answer does not merge with the attempt in %j',
  (mine) => expect(mergeChange(text(mine), ANSWER, false)).toBeNull(),
);

test('only boilerplate is put beside lines that the learner added at the same place', () => {
  const addition = change('one', 'one new');
  expect(mergeChange(text('one mine'), addition, true)).toBe(text('one mine new'));
  expect(mergeChange(text('one mine'), addition, false)).toBeNull();
});

test('boilerplate goes in next to a line that the learner changed, but never over one', () => {
  expect(mergeChange(text('mine two'), change('one two', 'import one two'), true)).toBe(
    text('import mine two'),
  );
  expect(mergeChange(text('mine two'), change('one two', 'other two'), true)).toBeNull();
});

test('a deleted file is made again, and Windows line endings are no clash', () => {
  expect(mergeChange(null, ANSWER, false)).toBe(ANSWER.after);
  expect(mergeChange(ANSWER.before.replaceAll('\n', '\r\n'), ANSWER, false)).toBe(ANSWER.after);
});

test('a change is recognised among other edits', () => {
  expect(hasChange(text('mine two answer three more'), ANSWER)).toBe(true);
  expect(hasChange(text('mine two TODO three'), ANSWER)).toBe(false);
  expect(hasChange(text('mine old'), change('one old', 'one'))).toBe(false);
  expect(hasChange(text('mine'), change('one old', 'one'))).toBe(true);
});

test('an import goes above a file that the learner rewrote, and never in twice', () => {
  const imports = "import './a.ts';\nimport './b.ts';\n";
  const addition = {
    path: 'a.ts',
    before: text('one two three'),
    after: `one\n${imports}two\nthree\n`,
  };
  expect(mergeChange(text('all my own'), addition, true)).toBe(imports + text('all my own'));
  expect(mergeChange('import "./a.ts"\nmine\n', addition, true)).toBe(
    `import './b.ts';\nimport "./a.ts"\nmine\n`,
  );
});

test('other quotes and no semicolon are no clash', () => {
  expect(mergeChange(text('mine ["a"]'), change("one ['a'];", "one ['b'];"), true)).toBe(
    text("mine ['b'];"),
  );
});

test('boilerplate that the learner has since filled in was not skipped', () => {
  const scaffold = change('one', 'one helper TODO');
  expect(lacksAllOf(text('mine'), scaffold)).toBe(true);
  expect(lacksAllOf(text('one helper done'), scaffold)).toBe(false);
});

test('every change of the course merges into a file that has a line of the learner’s own', async () => {
  for (const { changes } of (await readCourse()).lessons) {
    for (const one of changes.filter(({ before }) => before !== null)) {
      const merged = mergeChange(`// Mine.\n${one.before}`, one, true);
      expect(merged?.replace('// Mine.\n', '')).toBe(one.after);
      expect(merged).toContain('// Mine.');
      expect(hasChange(`// Mine.\n${one.after}`, one)).toBe(true);
      expect(hasChange(`// Mine.\n${one.before}`, one)).toBe(false);
    }
  }
});

test('boilerplate finds the line that it changes, however the file has been rearranged', () => {
  const edit = change('list one two three', 'longer one two three');
  expect(mergeChange(text('one two three list'), edit, true)).toBe(text('one two three longer'));
});
