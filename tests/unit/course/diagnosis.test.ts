import { describe, expect, test } from 'vitest';
import { bundle } from '../../../app/server/build/bundle.ts';
import { diagnose } from '../../../app/server/checks/diagnosis/diagnose.ts';
import { findMisspeltFiles } from '../../../app/server/checks/diagnosis/file-names.ts';
import { instrument } from '../../../app/server/checks/diagnosis/instrument.ts';
import { findLeftovers } from '../../../app/server/checks/diagnosis/leftovers.ts';
import { TypeChecker } from '../../../app/server/types/checker.ts';
import { namesTheCause } from '../../slips/judge.ts';

const LESSON = { hint: 'Nothing was cached. Is there a listener?', stronger: 'Add one.' };
const checker = new TypeChecker();
const SELF = 'declare const self: ServiceWorkerGlobalScope;\n';

function instrumented(code) {
  return String(instrument(new Map([['sw.ts', Buffer.from(code)]])).get('sw.ts'));
}

/** The hint for a worker in which everything ran, except the functions that `skip` picks by order. */
async function hintFor(worker, { errors = [], skip = [] } = {}) {
  const marks = instrumented(SELF + worker).match(/sw\.ts@\d+/g);
  const { hint } = await diagnose(LESSON, {
    errors: errors.map((error) => ({ kind: 'caught', stack: '', provoked: false, ...error })),
    ran: marks.filter((_, index) => !skip.includes(index)),
    missingFiles: [],
    declaredNames: [],
    findSuspects: async () => checker.suspects({ 'sw.ts': SELF + worker, 'main.ts': '' }),
  });
  return hint;
}

test('a variable that is used once keeps its own statement, so that an error names its line', async () => {
  const code = `async function fill() {
    const name = () => 'a'
    const cache = await cachs.open(name());
    await cache.add('b');
  }
  self.oninstall = fill;`;
  const built = await bundle(
    new Map([['sw.ts', Buffer.from(instrumented(code))]]),
    'sw.ts',
    {},
    {},
  );
  expect(String(built.get('sw.js'))).toMatch(/cache = await cachs\.open/);
});

test('instrumented code reports what ran and what was caught, and keeps its lines and results', () => {
  const code = `// é😀
    const make = (a) => (b) => ({ sum: a + b });
    function unused() {}
    try { missing(); } catch { }
    try { throw 'second'; } catch (error) { return [make(1)(2), error]; }`;
  const body = instrumented(`globalThis.run = () => {${code}}`);
  expect(body.split('\n')).toHaveLength(code.split('\n').length);
  const [ran, caught] = [[], []];
  const scope = { codelabRan: (it) => ran.push(it), codelabCaught: (it) => caught.push(`${it}`) };
  new Function('globalThis', body)(scope);
  expect(scope.run()).toEqual([{ sum: 3 }, 'second']);
  expect(caught).toEqual(['ReferenceError: missing is not defined', 'second']);
  expect(ran).toHaveLength(4);
  expect(instrumented('const = ;')).toBe('const = ;');
});

describe('what was thrown', { timeout: 60_000 }, () => {
  const place = { file: 'sw.ts', line: 7 };

  test('an unknown name replaces the lesson’s hint, without the type checker', async () => {
    const text = 'ReferenceError: showWorker is not defined';
    const errors = [{ kind: 'caught', text, place, provoked: true }];
    const findSuspects = () => expect.unreachable();
    const diagnosis = await diagnose(LESSON, {
      errors,
      ran: [],
      missingFiles: [],
      declaredNames: [],
      findSuspects,
    });
    expect(diagnosis.hint).toMatch(/^Your code threw `.*showWorker is not defined` at sw\.ts:7/);
    expect(diagnosis.hint).not.toContain('listener');
    expect(diagnosis.place).toEqual(place);
  });

  test('a failed request leads the hint, unless the check caused it', async () => {
    const error = { kind: 'rejected', text: 'TypeError: Failed to fetch', place };
    expect(await hintFor('', { errors: [error] })).toBe(
      `The call at sw.ts:7 was rejected with \`TypeError: Failed to fetch\`. ${LESSON.hint}`,
    );
    expect(await hintFor('', { errors: [{ ...error, provoked: true }] })).toBe(LESSON.hint);
  });

  test('what a library catches for itself is left out', async () => {
    expect(await hintFor('', { errors: [{ text: 'TypeError: internal' }] })).toBe(LESSON.hint);
  });
});

describe('what the sources show', { timeout: 60_000 }, () => {
  const TWO = `self.addEventListener('fetch', (event) => event.respondWith(fetch('a')));
    self.addEventListener('fetch', (event) => event.respondWith(fetch('b')));`;

  test.each([
    [`self.addEventListener('instal', (event) => event.waitUntil(1));`, /sw.ts:2.*mean `install`/],
    [`void caches.match('a', { ignoreSerch: true });`, /sw.ts:2.*ignoreSerch/],
    [`const cache = caches.open('a');\nvoid cache.addAll([]);`, /sw.ts:3.*`await` missing/],
    [`export const a = caches.match('a') ?? fetch('a');`, /sw.ts:2.*`await` missing/],
    [`function f() {}\nfunction f() {}`, /`f` is declared twice, at sw.ts:2 and sw.ts:3/],
    [`function f() {\nreturn 1;\nreturn 2; }`, /sw.ts:4 can never run.*sw.ts:3/],
    [`setTimeout(() => self.addEventListener('fetch', () => {}));`, /sw.ts:2 is inside a function/],
  ])('%s replaces the lesson’s hint', async (worker, expected) => {
    const hint = await hintFor(worker);
    expect(hint).toMatch(expected);
    expect(hint).not.toContain(LESSON.hint);
  });

  test('a second fetch listener is the cause if it never ran, and is mentioned if it did', async () => {
    const both = 'Your worker has two `fetch` listeners, at sw.ts:2 and sw.ts:3.';
    expect(await hintFor(TWO, { skip: [2] })).toMatch(/sw.ts:3\..*The second never ran.*over\?$/);
    const hint = await hintFor(TWO);
    expect([hint.startsWith(both), hint.endsWith(LESSON.hint)]).toEqual([true, true]);
  });

  test('an await outside any function leads the hint', async () => {
    expect(await hintFor(`await fetch('a');`)).toMatch(/^The `await` at sw.ts:2 .*listener\?$/);
  });

  test('a type error does not count if it is harmless, or if its function never ran', async () => {
    const harmless = `function f(a, b: Respnse) { const s: string = a.x as string | null; clients.claim(); }
      addEventListener('install', (event: Event) => event.waitUntil(f));`;
    expect(await hintFor(harmless)).toBe(LESSON.hint);
    expect(await hintFor('function f() { void caches.opne("a"); }', { skip: [1] })).toBe(
      LESSON.hint,
    );
  });
});

test('a line that the solution replaces is pointed out only once new code is beside it', () => {
  const linesIn = (mine) =>
    findLeftovers(
      { 'a.ts': mine },
      { 'a.ts': 'keep();\nold();' },
      { 'a.ts': 'keep();\nbetter();' },
    ).map(({ line }) => line);
  expect(linesIn('keep();\nold();\nmine();')).toEqual([2]);
  expect(linesIn('keep();\nold();')).toEqual([]);
  expect(linesIn('keep();\nmine();')).toEqual([]);
});

test('a file name is questioned only if it is nearly one that the app serves', () => {
  const code = "import './sw.ts';\nget('sw.js', 'notes.txt');\nget('./ofline.html');";
  const found = findMisspeltFiles({ 'a.ts': code }, ['sw.js', 'offline.html']);
  expect(found.map(({ message }) => message)).toEqual([
    'a.ts:3 names `ofline.html`, and your app has no such file. Did you mean `offline.html`?',
  ]);
});

test('the judge of slips accepts neither general advice nor the wrong line', () => {
  const slip = { kind: 'lost await', file: 'sw.ts', lines: [4, 4], names: ['cache.put'] };
  expect(namesTheCause(slip, 'At sw.ts:4, is an `await` missing?')).toBe(true);
  for (const hint of [
    'Do you `await` it?',
    'At sw.ts:40, is an `await` missing?',
    'See sw.ts:4.',
  ]) {
    expect(namesTheCause(slip, hint)).toBe(false);
  }
});
