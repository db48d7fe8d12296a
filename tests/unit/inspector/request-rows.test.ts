import { expect, test } from 'vitest';
import { requestRows } from '../../../app/lab/inspector/request-rows.ts';

const ORIGIN = 'http://localhost:1';
let lastId = 0;

function seen(reporter, start, end, more = {}) {
  const via = reporter === 'page' || reporter === 'worker' ? 'fetch' : undefined;
  const id = String(++lastId);
  return { id, reporter, via, method: 'GET', url: `${ORIGIN}/a`, start, end, status: 200, ...more };
}

const answers = (...reports) =>
  requestRows(reports, [ORIGIN]).map(({ from, answerer }) => `${from} ${answerer}`);

test('two requests for one URL, which the browser sends in turn, stay two', () => {
  const asked = [seen('worker', 0, 100), seen('page', 10, 300)];
  expect(answers(...asked, seen('server', 50, 90), seen('server', 200, 290))).toEqual([
    'worker network',
    'page network',
  ]);
});

test('a hit in the HTTP cache does not take the trip of the request next to it', () => {
  expect(answers(seen('page', 0, 2), seen('page', 5, 15), seen('server', 7, 9))).toEqual([
    'page http-cache',
    'page network',
  ]);
});

test('the browser’s retries on a cut socket are one request', () => {
  const cut = { status: undefined, failed: true };
  const retries = [seen('server', 2, 3, cut), seen('server', 5, 6, cut)];
  expect(answers(seen('page', 0, 9, cut), ...retries)).toEqual(['page nobody']);
  expect(answers(...retries)).toEqual(['page nobody']);
});

test('a write that the server answered twice shows twice', () => {
  const post = { method: 'POST', status: 201 };
  const twice = [seen('server', 2, 3, post), seen('server', 5, 6, post)];
  expect(answers(seen('page', 0, 9, post), ...twice)).toHaveLength(2);
});

test('an answer that the browser withholds from the page is no answer', () => {
  expect(answers(seen('page', 0, 9, { failed: true }), seen('server', 2, 3))).toEqual([
    'page nobody',
  ]);
});

test('a check of an imported script is the browser’s request, not the worker’s', () => {
  expect(answers(seen('server', 2, 3, { initiator: 'worker' }))).toEqual(['browser network']);
});

test('a preload that set off before the worker had started is part of the page’s request', () => {
  const arrival = seen('server', 0, 320, { via: 'preload', initiator: 'browser' });
  const preload = seen('worker', 300, 330, { via: 'preload' });
  const used = seen('respondWith', 300, 340, { source: preload.id });
  expect(answers(arrival, preload, used)).toEqual(['page worker-network']);
});

test('a preload that the worker ignores is a second request', () => {
  const arrival = seen('server', 1, 20, { via: 'preload', initiator: 'browser' });
  const own = seen('worker', 2, 30);
  const response = seen('respondWith', 0, 40, { source: own.id });
  expect(answers(arrival, own, seen('server', 5, 25), response)).toEqual([
    'page worker-network',
    'browser network',
  ]);
});
