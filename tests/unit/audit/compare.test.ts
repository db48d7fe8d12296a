import { expect, test } from 'vitest';
import { runsNext } from '../../../app/audit/checks/releases.ts';
import { expectationFrom, findProblem, isComplete } from '../../../app/audit/compare.ts';

const request = (path, kind, outcome = 'arrived', more = {}) => ({ path, kind, outcome, ...more });
const PAGE = request('/', 'page', 'arrived', { status: 200, hash: 'page' });
const OTHER_PAGE = { ...PAGE, hash: 'other' };
const SCRIPT = request('/app.js', 'script', 'arrived', { hash: 'script' });
const DATA = request('/notes.json', 'data');
const LOGO = request('/logo.png', 'media');
const failed = (arrived) => ({ ...arrived, outcome: 'failed' });
const NOTES = ['Notes', 'Buy flour, eggs and milk for the pancakes'];

function load(text, requests = [PAGE, SCRIPT, DATA, LOGO], more = {}) {
  return { path: '/', state: 'shown', text, requests, uncaughtErrors: [], ...more };
}

function verdict(offline, ...online) {
  const problem = findProblem(expectationFrom(...(online[0] ? online : [load(NOTES)])), offline);
  return problem ? `${problem.status} ${problem.kind}` : 'works';
}

const withoutData = [PAGE, SCRIPT, failed(DATA)];

test.for([
  ['the same page', load(NOTES), 'works'],
  ['an added notice', load([...NOTES, 'You are offline'], withoutData), 'works'],
  ['a few lost words', load(['Notes', 'Buy flour, eggs and milk'], withoutData), 'works'],
  ['a missing picture', load(NOTES, [PAGE, SCRIPT, failed(LOGO)]), 'warned media'],
  ['a missing script', load(NOTES, [PAGE, failed(SCRIPT)]), 'failed code'],
  ['HTML for a script', load(NOTES, [PAGE, { ...SCRIPT, outcome: 'html' }]), 'failed code'],
  [
    'a script that arrives when it is asked for again',
    load(NOTES, [PAGE, failed(SCRIPT), SCRIPT]),
    'works',
  ],
  [
    'a script that never loaded online',
    load(NOTES, [PAGE, SCRIPT, request('/ads.js', 'script', 'failed')]),
    'works',
  ],
  [
    'content lost with its request',
    load(['Notes', 'Could not load'], withoutData),
    'failed content',
  ],
  [
    'content lost with an error',
    load(['Notes'], [PAGE, SCRIPT], { uncaughtErrors: ['x'] }),
    'failed content',
  ],
  ['content lost for no known reason', load(['Notes', 'Water the plants']), 'warned unclear-text'],
  ['a blank page', load([], [OTHER_PAGE]), 'failed content'],
  ['an offline page in any language', load(['Sin conexión'], [OTHER_PAGE]), 'warned offline-page'],
  [
    'an offline page with status 503',
    load(['Offline'], [{ ...OTHER_PAGE, status: 503 }]),
    'warned offline-page',
  ],
  [
    "the app's own notice in place of its content",
    load(['You are offline'], withoutData),
    'warned offline-page',
  ],
  ['a stored error', load(['Server error'], [{ ...OTHER_PAGE, status: 503 }]), 'failed error-page'],
  [
    'a rendered page whose script is missing',
    load(['Offline'], [OTHER_PAGE, failed(SCRIPT)]),
    'failed code',
  ],
  ["the browser's error page", load([], [failed(PAGE)], { state: 'failed' }), 'failed no-page'],
])('judges %s', ([, offline, expected]) => {
  expect(verdict(offline)).toBe(expected);
});

test('does not compare text that differs between online loads', () => {
  const tip = (text) => load(['Notes', text], withoutData);
  const online = [load(['Notes', 'Drink more water every day']), load(['Notes', 'Sleep well'])];
  expect(verdict(tip('Stretch'), ...online)).toBe('works');
});

test('does not compare numbers, or notices about the network', () => {
  const online = load(['12:04:59 1 2 3 4', 'You are online and all changes are saved']);
  expect(verdict(load(['13:00:00'], withoutData), online)).toBe('works');
});

test('never fails a page for a word or two, even if they were all that it had', () => {
  expect(verdict(load([], withoutData), load(['Install now']))).toBe('warned unclear-text');
  expect(verdict(load([]), load(['Install now']))).toBe('works');
});

test('judges a page with no text by its code', () => {
  expect(verdict(load([]), load([]))).toBe('works');
  expect(verdict(load([], [OTHER_PAGE]), load([]))).toBe('failed content');
});

test('finds words in scripts that use no spaces', () => {
  const online = load(['今日は小麦粉と卵と牛乳を買います']);
  expect(verdict(load(['エラー'], withoutData), online)).toBe('failed content');
});

test('waits for a script that has not been asked for yet', () => {
  const expected = expectationFrom(load(NOTES));
  expect(isComplete(expected, load(NOTES, [PAGE]))).toBe(false);
  expect(isComplete(expected, load(NOTES, [PAGE, SCRIPT]))).toBe(true);
});

test('a release runs only when every changed file is the new one', () => {
  const old = expectationFrom(load(NOTES, [PAGE, SCRIPT]));
  const newScript = { ...SCRIPT, hash: 'new' };
  const next = expectationFrom(load(NOTES, [OTHER_PAGE, newScript]));
  expect(runsNext(old, next, load(NOTES, [OTHER_PAGE, newScript]))).toBe(true);
  expect(runsNext(old, next, load(NOTES, [OTHER_PAGE, SCRIPT]))).toBe(false);
  expect(runsNext(old, old, load(NOTES, [PAGE, SCRIPT]))).toBeUndefined();
});

test('releases of a page that differs on every load are told apart by their text', () => {
  const rendered = (text) => load([text], [{ ...PAGE, hash: String(Math.random()) }]);
  const twice = (text) => expectationFrom(rendered(text), rendered(text));
  const [old, next] = [twice('Spring sale'), twice('Summer sale')];
  expect(runsNext(old, next, rendered('Summer sale'))).toBe(true);
  expect(runsNext(old, next, rendered('Spring sale'))).toBe(false);
});
