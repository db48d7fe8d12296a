import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Outbox } from '../../../app/tracker/outbox/outbox.ts';
import { Overlay } from '../../../app/tracker/outbox/overlay.ts';
import { memoryStore } from '../../../app/tracker/outbox/storage/memory-store.ts';
import { arrange, filterIssues } from '../../../app/tracker/search/filter.ts';
import { IssueIndex } from '../../../app/tracker/search/issue-index.ts';
import { NEWEST_FIRST } from '../../../app/tracker/search/order.ts';
import { parseQuery } from '../../../app/tracker/search/query.ts';
import { wordsOf } from '../../../app/tracker/search/text.ts';

const user = (login) => ({ id: 1, login, avatarUrl: '' });
const label = (name) => ({ name, color: null, description: null });

function issue(number, title, { comments = [], ...fields } = {}) {
  return {
    ...{ id: number, number, title, repo: 'made/up', body: '', state: 'open', stateReason: null },
    ...{
      locked: false,
      author: user('ann'),
      labels: [],
      assignees: [],
      milestone: null,
      closedAt: null,
    },
    createdAt: `2024-0${number}-15T00:00:00Z`,
    updatedAt: `2025-0${9 - number}-15T00:00:00Z`,
    commentCount: comments.length,
    comments: comments.map((body, at) => ({ id: number * 100 + at, body, author: user(`c${at}`) })),
    ...fields,
  };
}

const ISSUES = [
  issue(6, 'Straße in Łódź', { author: null, locked: true, body: 'std::vector --force can’t' }),
  issue(5, 'ﾊﾞｸﾞがあります', { comments: ['東京の地図'], milestone: 'Spring release' }),
  issue(4, '离线时无法搜索地名', { labels: [label('good first issue')], body: 'ハク' }),
  issue(3, 'NullPointerException', {
    body: 'Map <!-- outbox-id: abc --> tiles',
    comments: ['goes', 'blank, says @Bob of #1 to ann@me.example'],
    assignees: [user('Me')],
  }),
  issue(2, 'Crème BRÛLÉE', {
    state: 'closed',
    stateReason: 'not_planned',
    closedAt: '2025-01-01T00:00:00Z',
    labels: [label('Bug'), label('i18n')],
  }),
  issue(1, 'Map goes blank', {
    body: 'when the\r\nsignal drops',
    labels: [label('Bug')],
    author: user('bob'),
  }),
];

function indexOf(issues, options?) {
  const index = new IssueIndex(options);
  for (const each of issues) index.set(each, each.comments);
  return index;
}

const numbers = (issues) => issues.map(({ number }) => number);
const inOrder = (items, query) =>
  arrange(items, query, query.sort ?? NEWEST_FIRST).map(({ issue }) => issue.number);
function found(index, text, pending?) {
  const query = parseQuery(text, 'me');
  return inOrder(index.search(query, pending).found, query);
}
const byScan = (issues, text) =>
  numbers(filterIssues(issues, text, 'me', ({ comments }) => comments));
const byIndex = (issues, text) => found(indexOf(issues), text);

function byAbridged(issues, text) {
  const query = parseQuery(text, 'me');
  const sifted = indexOf(issues, { isAbridged: true }).search(query);
  const whole = byIndex(issues, text);
  const confirmed = sifted.doubtful.filter(({ issue }) => whole.includes(issue.number));
  return inOrder([...sifted.found, ...confirmed], query);
}

describe.each([
  ['a scan', byScan],
  ['the index', byIndex],
  ['an abridged index', byAbridged],
])('%s', (_, search) => {
  test.each([
    ['', [6, 5, 4, 3, 2, 1]],
    ['MAP blank', [3, 1]],
    ['map -signal', [3]],
    ['"goes blank"', [1]],
    ['"the signal dro', [1]],
    ['map -"goes blank"', [3]],
    ['blank in:title', [1]],
    ['blank in:body,comments', [3]],
    ['pointer', [3]],
    ['creme brulee', [2]],
    ['cre\u0300me', [2]],
    ['strasse lodz', [6]],
    ["std::vector --force can't", [6]],
    ['搜索', [4]],
    ['地', [5, 4]],
    ['東京　バグ', [5]],
    ['ハク', [4]],
    ['outbox', []],
    ['#4', [4]],
    ['#1', [1, 3]],
    ['https://github.com/Made/Up/issues/4#issuecomment-9', [4]],
    ['https://github.com/made/other/issues/4', []],
    ['github.com/made/up/issues/4', [4]],
    ['made/up#2', [2]],
    ['map AND signal', [1]],
    ['pointer OR signal', [3, 1]],
    ['is:open brulee OR signal OR 地名', [4, 1]],
    ['label:i18n OR author:bob', [2, 1]],
    ['OR map OR', [3, 1]],
    ['signal or pointer', []],
    ['commenter:c1', [3]],
    ['commenter:*', [5, 3]],
    ['mentions:bob', [3]],
    ['mentions:bo', []],
    ['mentions:@me', []],
    ['involves:bob', [3, 1]],
    ['involves:@me', [3]],
    ['involves:c0', [5, 3]],
    ['has:label', [4, 2, 1]],
    ['has:assignee,milestone', [5, 3]],
    ['"-force"', [6]],
    ['.* (', []],
    ['is:closed', [2]],
    ['is:issue -is:open', [2]],
    ['is:pr', []],
    ['is:locked', [6]],
    ['reason:"not planned"', [2]],
    ['label:bug', [2, 1]],
    ['label:bug label:i18n', [2]],
    ['label:bug -label:i18n', [1]],
    ['Label:i18n,"Good First Issue"', [4, 2]],
    ['author:BOB', [1]],
    ['author:ghost', [6]],
    ['assignee:@me', [3]],
    ['assignee:*', [3]],
    ['no:label no:assignee', [6, 5]],
    ['-no:milestone', [5]],
    ['milestone:“Spring release”', [5]],
    ['comments:>1', [3]],
    ['comments:1..2', [5, 3]],
    ['created:<=2024-02', [2, 1]],
    ['created:2024-03-15', [3]],
    ['closed:<2026', [2]],
    ['map sort:created-asc', [1, 3]],
    ['map sort:updated', [1, 3]],
    ['comments:>0 sort:comments-desc', [3, 5]],
    ['map label: - "', [3, 1]],
  ])('answers %j', (text, expected) => {
    expect(search(ISSUES, text)).toEqual(expected);
  });
});

test.each([
  ['is:opne', /takes one of: open, closed/],
  ['is:constructor', /takes one of/],
  ['sort:stars', /takes created, updated or comments/],
  ['created:yesterday', /takes a date/],
  ['author:@me', /signed in/],
  ['project:ann', /only on GitHub/],
])('%s is left out, with the reason', (text, reason) => {
  expect(parseQuery(text)).toMatchObject({
    terms: [],
    filters: [],
    problems: [expect.stringMatching(reason)],
  });
});

test('the index forgets what was replaced or deleted', () => {
  const index = indexOf(ISSUES);
  const search = (text) => found(index, text);
  expect(search('map')).toEqual([3, 1]);
  index.set(issue(1, 'Atlas'), []);
  index.delete(3);
  expect([search('map'), search('atlas')]).toEqual([[], [1]]);
  expect(
    index
      .facets()
      .labels.map(({ name }) => name)
      .sort(),
  ).toEqual(['Bug', 'good first issue', 'i18n']);
});

test('a term that was found before is still looked for only where it is asked for', () => {
  const index = indexOf(ISSUES);
  expect(found(index, 'blank')).toEqual([3, 1]);
  expect(found(index, 'blank in:title')).toEqual([1]);
  expect(found(index, 'blank')).toEqual([3, 1]);
});

test('an abridged index is in doubt only about a passage with all of a phrase’s words', () => {
  const index = indexOf(ISSUES, { isAbridged: true });
  const doubtful = (text) => index.search(parseQuery(text)).doubtful.map(({ issue }) => issue);
  expect(doubtful('blank -signal 地 mentions:bob')).toEqual([]);
  expect(numbers(doubtful('-"drops signal" std::vector'))).toEqual([6, 1]);
});

test('a leading minus is explained, unless it is plainly meant', () => {
  expect(parseQuery('gcc -O2').hints).toEqual([expect.stringContaining('in quotes: "-O2"')]);
  expect(parseQuery('"-O2" -"a b" -label:bug --force').hints).toEqual([]);
});

test.each([
  ['crash or hang', /OR in capitals/],
  ['(crash OR hang) map', /Parentheses/],
  ['map is:pr', /Pull requests are not searched/],
])('%s comes with a hint', (text, hint) => {
  expect(parseQuery(text).hints).toEqual([expect.stringMatching(hint)]);
});

test('pending comments are searched, and forgotten once discarded', () => {
  const index = indexOf(ISSUES);
  const pending = [{ id: -1, issueNumber: 2, body: 'A zebra', author: user('me') }];
  expect(found(index, 'zebra')).toEqual([]);
  expect(found(index, 'zebra commenter:@me', pending)).toEqual([2]);
  expect(found(index, 'zebra')).toEqual([]);
});

test('a comment is searched as it was last edited here, and not once it is deleted', async () => {
  const outbox = new Outbox({ store: memoryStore(), author: user('c0'), now: Date.now });
  const third = ISSUES.find(({ number }) => number === 3);
  const search = (text) =>
    found(indexOf([third]), text, new Overlay(outbox.entries.value).unsentComments(third.repo));
  const edit = (base, value) => ({ kind: 'comment-edit', commentId: 300, base, value });
  await outbox.add(third, [edit('goes', 'zebra'), edit('zebra', 'okapi')]);
  expect(['goes', 'zebra', 'okapi', 'blank'].map(search)).toEqual([[], [], [3], [3]]);
  await outbox.add(third, [{ kind: 'comment-delete', commentId: 300, base: 'okapi' }]);
  expect(['goes', 'okapi', 'commenter:c0', 'blank'].map(search)).toEqual([[], [], [], [3]]);
});

describe('a snippet', () => {
  const snippetFor = (text, body, comments = []) =>
    filterIssues(
      [issue(1, 'The title', { body, comments })],
      text,
      null,
      (each) => each.comments,
    )[0].snippet;
  const marked = ({ parts }) => parts.map((part, at) => (at % 2 ? `[${part}]` : part)).join('');

  test.each([
    ['pointer null', 'A NullPointerException', 'A [Null][Pointer]Exception'],
    ['"the signal"', 'when The\r\n  signal drops', 'when [The signal] drops'],
    ['brulee', 'Straße, cre\u0300me BRÛLÉE!', 'Straße, cre\u0300me [BRÛLÉE]!'],
    ['バグ', 'ﾃﾞｰﾀのﾊﾞｸﾞです', 'ﾃﾞｰﾀの[ﾊﾞｸﾞ]です'],
    ['ПРИВЕТ', 'Ну, Привет', 'Ну, [Привет]'],
    ['b', '<!-- b --> <b>', ' <[b]>'],
    ['abc bcd', 'abcde', '[abc][d]e'],
  ])('marks %j in %j as it was written', (text, body, expected) => {
    expect(marked(snippetFor(text, body))).toBe(expected);
  });

  test('is cut from a long text, through no word before the match and no emoji', () => {
    const words = marked(snippetFor('needle', `${'wordy '.repeat(99)}needle${' hay'.repeat(99)}`));
    expect(words).toMatch(/^…(wordy ){5,7}\[needle\] hay.{100,150}…$/);
    for (const pad of ['', 'x']) {
      const body = `${'😀'.repeat(99)}${pad}needle${'😀'.repeat(99)}`;
      expect(marked(snippetFor('needle', body)).isWellFormed()).toBe(true);
    }
  });

  test.each([
    ['mentions:bob', 'Ask [@Bob]'],
    ['involves:bob', 'Ask [@Bob]'],
    ['commenter:C1', 'Second'],
    ['involves:c1', 'Second'],
    ['commenter:c1 ask', '[Ask] @Bob'],
  ])('shows the comment that %s found', (text, expected) => {
    expect(marked(snippetFor(text, '', ['Ask @Bob', 'Second']))).toBe(expected);
  });

  test('names its comment, and prefers what the title does not show', () => {
    expect(snippetFor('title zebra', 'title', ['no', 'a zebra'])).toEqual({
      parts: ['a ', 'zebra', ''],
      commentId: 101,
      commenter: 'c1',
    });
    expect(snippetFor('title', 'nothing')).toBeUndefined();
    expect(snippetFor('1', 'version 0.1')).toBeUndefined();
    expect(snippetFor('title in:title', 'title')).toBeUndefined();
  });
});

test('key after key on random text, the index finds what folding everything would', () => {
  const text = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
  const prose = text('abBÁ地.  \n', 14);
  const issues = fc.array(fc.tuple(prose, prose, fc.array(prose, { maxLength: 2 })), {
    maxLength: 6,
  });
  const phrases = fc.array(text('aab地. ', 5), { maxLength: 3 });
  const property = fc.property(issues, phrases, (texts, typed) => {
    const list = texts
      .map(([title, body, comments], at) => issue(at + 1, title, { body, comments }))
      .reverse();
    const index = indexOf(list);
    for (const phrase of typed) {
      for (let length = 1; length <= phrase.length; length++) {
        const plain = (written) => wordsOf(written).join(' ');
        const term = phrase.slice(0, length);
        const expected = list.filter(({ number }) =>
          texts[number - 1].flat().some((each) => plain(each).includes(plain(term))),
        );
        expect(found(index, `"${term}`)).toEqual(numbers(expected));
        expect(byScan(list, `"${term}`)).toEqual(numbers(expected));
        expect(byAbridged(list, `"${term}`)).toEqual(numbers(expected));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
