import { test } from 'vitest';
import { FAULTY_APPS } from './apps.ts';
import { ALL_PASSED, auditReleases, hintOf, statuses, TEN_CHECKS } from './support.ts';

const SKIPPED_AFTER = { offline: TEN_CHECKS.slice(1, 6), update: ['old-caches'] };

test.concurrent.for([
  [
    'lie-fi',
    /blank tab that keeps loading.*\/ \(never answered\).*networkTimeoutSeconds.*lesson 8/s,
  ],
  ['update', /still gets the old release.*worker is the same in both.*lesson 5/s],
  ['old-caches', /\/app-1\.js in "notes-1".*lesson 5/s],
  ['offline', /styles do not all arrive.*\/style\.css \(no connection\).*in no cache.*lesson 3/s],
  ['query-string', /utm_source.*error page.*ignoreSearch.*lesson 4/s],
  ['server-error', /status 503.*response\.ok.*lesson 7/s],
  ['missing-file', /\/style\.css.*addAll.*lesson 3/s],
  ['clean-urls', /error page.*redirect.*lesson 3/s],
  ['neighbours', /After the install it was gone.*prefix.*lesson 5/s],
  ['no-store', /got the first one's answer.*lesson 10/s],
])('an app with one fault fails %s and nothing else', async ([id, hint], { expect }) => {
  const result = await auditReleases(FAULTY_APPS[id](1), FAULTY_APPS[id](2));

  const expected = { ...ALL_PASSED, [id]: 'failed' };
  for (const repeat of SKIPPED_AFTER[id] ?? []) expected[repeat] = 'skipped';
  expect(statuses(result, expected)).toEqual(expected);
  expect(result.checks.filter(({ status }) => status === 'failed')).toHaveLength(1);
  expect(result.passed).toBe(false);
  expect(hintOf(result, id)).toMatch(hint);
});
