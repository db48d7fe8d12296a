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
