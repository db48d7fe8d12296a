import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createGitHub, explain } from '#resources/github';
import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import { createPracticeGitHub } from '../../../app/practice-github/practice-github.ts';
import { fetchFrom } from '../../support/practice-fetch.ts';

const API_URL = vi.hoisted(() => (globalThis.BUILD_API_URL = 'http://localhost'));

let practice;
beforeEach(() => {
  practice = createPracticeGitHub({ origin: API_URL });
  vi.stubGlobal('fetch', vi.fn(fetchFrom(practice.handle)));
});
afterEach(() => vi.unstubAllGlobals());

const readList = (github) => github.paginate('GET /issues', { per_page: 5 });

test('every page is revalidated, and carries the extra headers', async () => {
  await readList(createGitHub(PRACTICE_TOKEN, { headers: { 'X-Cache': 'x-cache/only' } }));
  expect(fetch.mock.calls.length).toBeGreaterThan(1);
  for (const [, init] of fetch.mock.calls) {
    expect(init).toMatchObject({ cache: 'no-cache', headers: { 'X-Cache': 'x-cache/only' } });
  }
});

test('an abort stops a list between its pages', async () => {
  const controller = new AbortController();
  const { reached } = practice.hold({ path: /[?&]page=2/ });
  const reading = readList(createGitHub(PRACTICE_TOKEN, { signal: controller.signal }));
  await reached;
  controller.abort();
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([
  ['cut', 'cannot be reached'],
  ['cut-mid-body', 'cut short'],
  ['portal', 'did not come from GitHub'],
  ['bad-token', 'does not accept this token'],
  ['rate-limit', 'rate limit'],
  ['secondary-limit', 'rate limit'],
  ['server-error', 'having trouble'],
])('the fault %s on a later page is thrown and explained', async (fault, words) => {
  practice.fail(fault, { skip: 1 });
  expect(await readList(createGitHub(PRACTICE_TOKEN)).catch(explain)).toContain(words);
});
