import { expect, test } from 'vitest';
import { matchingIssues, matchingPeople } from '../../../app/tracker/issues/suggestions.ts';

test('a whole login comes first, then those that start with the text, then the rest', () => {
  const people = ['joanna', 'Annabel', 'bob', 'anna'].map((login) => ({ login }));
  const logins = (typed) => matchingPeople(people, typed).map(({ login }) => login);
  expect(logins('ANNA')).toEqual(['anna', 'Annabel', 'joanna']);
  expect(logins('')).toEqual(['joanna', 'Annabel', 'bob', 'anna']);
  expect(logins('anna\n')).toEqual([]);
});

test('digits find a number, the exact one first, and words find a title', () => {
  const issues = [120, 12, 312, 12].map((number) => ({ number, title: `Drawer ${number % 7}` }));
  const numbers = (typed) => matchingIssues(issues, typed).map(({ number }) => number);
  expect(numbers('12')).toEqual([12, 120]);
  expect(numbers('draw')).toEqual([120, 12, 312]);
  issues[2].title = 'Raw edge';
  expect(numbers('raw')).toEqual([312, 120, 12]);
  expect(numbers('#')).toEqual([]);
});
