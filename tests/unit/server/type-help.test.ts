import { expect, test } from 'vitest';
import { TypeChecker } from '../../../app/server/types/checker.ts';

const checker = new TypeChecker();

/** Asks about the place in `code` that `|` marks. */
function ask(question, path, code, others = {}, completion) {
  const texts = { ...others, [path]: code.replace('|', '') };
  return checker[question](texts, { path, offset: code.indexOf('|') }, completion);
}
const names = (...place) => ask('complete', ...place)?.entries.map(({ name }) => name);

test('the page and the worker are each checked with their own globals', () => {
  const texts = {
    'main.ts': "import { API_URL } from '#resources/config';\ndocument.title = API_URL.length;",
    'sw.ts': "import './helper.ts';\nlocalStorage.clear();",
  };
  const places = (problems) => problems.map(({ file, line }) => `${file}:${line}`).sort();
  expect(places(checker.check(texts))).toEqual(['main.ts:2', 'sw.ts:1', 'sw.ts:2']);
  const helper = 'export let event: FetchEvent;';
  expect(places(checker.check({ ...texts, 'helper.ts': helper }))).toEqual([
    'main.ts:2',
    'sw.ts:2',
  ]);
});

test('completions follow the globals of the side that a file belongs to', () => {
  expect(names('sw.ts', 'caches.|')).toEqual(['delete', 'has', 'keys', 'match', 'open']);
  expect(names('main.ts', 'doc|')).toContain('document');
  expect(names('sw.ts', 'doc|')).not.toContain('document');
  expect(names('helper.ts', 'doc|', { 'sw.ts': "import './helper.ts';" })).not.toContain(
    'document',
  );
});

test('a completion replaces the word that has been begun, in a string too', () => {
  expect(ask('complete', 'sw.ts', 'caches.op|').from).toBe('caches.'.length);
  const code = "declare const self: ServiceWorkerGlobalScope;\nself.addEventListener('ins|')";
  expect(names('sw.ts', code)).toContain('install');
  expect(ask('complete', 'sw.ts', code).from).toBe(code.indexOf('ins|'));
});

test('comments and files that are not TypeScript get no completions', () => {
  expect(names('sw.ts', '// caches.|')).toBeUndefined();
  expect(names('notes.txt', 'caches.|')).toBeUndefined();
});

test('a name is explained by its type and its documentation, without Markdown', () => {
  const explanation = ask('explain', 'sw.ts', "caches.|open('a')");
  expect(explanation.code).toContain('open(cacheName: string): Promise<Cache>');
  expect(explanation.documentation).toMatch(/^The `open\(\)` method[^*[]+$/);
  expect(ask('explain', 'sw.ts', 'caches.|', {}, 'open')).toEqual(explanation);
});

test.each([
  ['fetch(|)', /^input: /],
  ["fetch('a', |)", /^init\?: RequestInit/],
  ['console.log(1, 2, |)', /^\.\.\.data/],
  ["caches.open('a', |)", /^$/],
])('the signature of %s marks the parameter at the cursor', (code, parameter) => {
  const signature = ask('signature', 'sw.ts', code);
  expect(signature.code.slice(...signature.parameter)).toMatch(parameter);
});

test("a callback's body has no signature", () => {
  expect(ask('signature', 'sw.ts', 'setTimeout(() => { | })')).toBeUndefined();
});
