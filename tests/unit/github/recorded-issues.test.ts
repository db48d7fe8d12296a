import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readRecordedIssues } from '../../../app/practice-github/recorded-issues.ts';
import { ORIGIN, practiceClient } from '../../support/practice-client.ts';

const folder = await mkdtemp(join(tmpdir(), 'recorded é '));
afterAll(() => rm(folder, { recursive: true }));

const ISSUE = {
  number: 7,
  title: 'Café 地图',
  body: 'One\r\nTwo',
  state: 'closed',
  comments: 4,
  repository_url: 'https://api.github.com/repos/made/up',
  user: { login: 'someone', avatar_url: 'https://avatars.githubusercontent.com/u/1' },
  labels: ['plain', { name: 'red', color: 'ff0000' }],
  created_at: '2020-01-01T01:00:00+01:00',
};
const JSON_TEXT = JSON.stringify([ISSUE], null, 2);

async function read(content) {
  const file = join(folder, 'issues.json');
  await writeFile(file, content);
  return readRecordedIssues(file);
}

test.each([
  ['UTF-8', JSON_TEXT],
  ['UTF-8 with a BOM and CRLF', `\uFEFF${JSON_TEXT.replaceAll('\n', '\r\n')}`],
  ['UTF-16 LE', Buffer.from(`\uFEFF${JSON_TEXT}`, 'utf16le')],
  ['UTF-16 BE with no BOM', Buffer.from(JSON_TEXT, 'utf16le').swap16()],
  ['an array of pages', `[${JSON_TEXT}, []]`],
  ['pages written end to end', `[]${JSON_TEXT}\r\n[{"number":8,"title":"a ][ \\" }{"}]`],
  ['an issue on each line', `{"number":8,"title":"a"}\n${JSON.stringify(ISSUE)}\n`],
])('reads %s', async (_, content) => {
  const { call } = practiceClient({ issues: await read(content) });
  expect((await call('/repos/made/up/issues/7')).data).toMatchObject({
    title: 'Café 地图',
    body: 'One\r\nTwo',
    labels: [{ name: 'plain' }, { name: 'red', color: 'ff0000' }],
    created_at: '2020-01-01T00:00:00Z',
  });
});

test.each([
  ['', /is empty/],
  ['[]', /holds no issues/],
  ['{"message":"Not Found"}', /not an array/],
  ['[\n{"number":1,}]', /line 2 is not valid JSON/],
  [Buffer.from('[{"title":"é"}]', 'latin1'), /not UTF-8 or UTF-16/],
  ['[{"number":1,"title":"a"},{"number":2}]', /item 2: "title" is missing/],
  ['[{"number":"1","title":"a"}]', /"number" should be a whole number, not "1"/],
  ['[{"number":1,"title":"a","created_at":"01/02/2024"}]', /"created_at" should be a date such as/],
  ['[{"number":1,"title":"a","createdAt":"today"}]', /"createdAt" should be a date such as/],
  ['[{"number":1,"title":"a","comments":[{}]}]', /"comments.0.body" is missing/],
  ['[]\n[\n{"number":1,}]', /line 3 is not valid JSON/],
  [
    '[{"number":1,"title":"a"}]{"message":"API rate limit exceeded"}',
    /item 2: "number" is missing/,
  ],
  ['[3]', /item 1: it should be an issue object/],
])('names what is wrong with %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('names a missing file and a folder', async () => {
  await expect(readRecordedIssues(join(folder, 'nope.json'))).rejects.toThrow(/does not exist/);
  await expect(readRecordedIssues(folder)).rejects.toThrow(/is a folder/);
});

test('a recording is listed, writable, and links to nothing outside', async () => {
  const { call } = practiceClient({ issues: await read(JSON_TEXT) });
  expect((await call('/user/repos')).data).toMatchObject([{ full_name: 'made/up' }]);
  const { data } = await call('/repos/made/up/issues/7');
  expect(data.comments).toBe(0);
  expect(new Set(JSON.stringify(data).match(/https?:\/\/[^/"]+/g))).toEqual(new Set([ORIGIN]));
  const created = await call('POST /repos/made/up/issues', {
    body: { title: 'x', labels: ['red'] },
  });
  expect(created.data).toMatchObject({ number: 8, labels: [{ name: 'red' }] });
});

test('reads the output of gh issue list and gh pr list', async () => {
  const createdAt = '2024-05-31T12:00:00Z';
  const comments = [
    { author: { login: 'app/helper' }, body: 'First ][', createdAt: '2024-06-01T12:00:00Z' },
    { author: { login: '' }, body: 'Second', createdAt: '2024-06-02T12:00:00Z' },
  ];
  const first = { number: 1, title: 'a', author: { login: 'ann' }, createdAt, comments };
  const page = [
    { ...first, stateReason: 'NOT_PLANNED' },
    { number: 2, title: 'b', stateReason: '', closedAt: '0001-01-01T00:00:00Z', comments: [] },
    { number: 3, title: 'c', state: 'MERGED', mergedAt: createdAt },
  ];
  const { call } = practiceClient({ issues: await read(JSON.stringify(page).repeat(2)) });
  const get = async (path) => (await call(`/repos/recorded/issues/issues/${path}`)).data;
  expect(await get(1)).toMatchObject({
    user: { login: 'ann' },
    created_at: createdAt,
    state: 'closed',
    state_reason: 'not_planned',
    comments: 2,
  });
  expect(await get('1/comments')).toMatchObject([
    { user: { login: 'helper[bot]' }, body: 'First ][', created_at: '2024-06-01T12:00:00Z' },
    { user: null, body: 'Second' },
  ]);
  expect(await get(2)).toMatchObject({ state: 'open', state_reason: null, closed_at: null });
  expect(await get(3)).toMatchObject({ state: 'closed', pull_request: { merged_at: createdAt } });
});
