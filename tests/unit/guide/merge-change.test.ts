import { expect, test } from 'vitest';
import { hasChange, mergeChange } from '../../../app/guide/lesson/merge-change.ts';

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
