import { expect, test } from 'vitest';
import { parseRepoName } from '../../../app/tracker/github/names.ts';

test.each([
  'Made/up.js',
  '  "Made / up.js"\n',
  '/Made/up.js/',
  'Made/up.js#12',
  'Ｍade／up.js\u200b',
  'github.com/Made/up.js',
  'https://www.github.com/Made/up.js.git',
  '<https://github.com/Made/up.js/issues/12#issuecomment-3>',
  'https://github.com/Made/up.js?tab=readme',
  'https://github.com/Made/up.js/blob/main/repos/a/b.md',
  'git@github.com:Made/up.js.git',
  'ssh://git@github.com/Made/up.js.git',
  'gh repo clone Made/up.js',
  'https://api.github.com/repos/Made/up.js/issues',
  'https://git.example.com/api/v3/repos/Made/up.js',
  'http://localhost:4007/repos/Made/up.js',
  'http://localhost:4004/#/Made/up.js/issues/3',
])('finds the repository in %j', (text) => {
  expect(parseRepoName(text)).toBe('Made/up.js');
});

test.each([
  '',
  'made',
  'made up/name',
  'made/..',
  'https://github.com/made',
  'github.com/made',
  'https://github.com/orgs/made/people',
])('finds none in %j', (text) => {
  expect(parseRepoName(text)).toBeNull();
});
