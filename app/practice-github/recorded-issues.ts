import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { decodeText } from '../server/text.ts';
import { hasErrorCode, UserError } from '../server/user-error.ts';
import { STATE_REASONS } from './model.ts';

const HOW_TO_RECORD =
  'It should be a JSON array of issues, as from: gh api --paginate --slurp "repos/OWNER/REPO/issues?state=all"';

const Time = v.pipe(
  v.string('a date such as 2024-05-31T12:00:00Z'),
  v.regex(/^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/, 'a date such as 2024-05-31T12:00:00Z'),
  v.transform((text) => Math.floor(Date.parse(text) / 1000) * 1000),
  v.number('a date that exists'),
);
const Text = v.string('text');
const Person = v.object({ login: Text }, 'an object with a "login"');
const Label = v.union(
  [
    v.object({ name: Text, color: v.nullish(Text, null), description: v.nullish(Text, null) }),
    v.pipe(
      Text,
      v.transform((name) => ({ name })),
    ),
  ],
  'a name, or an object with a "name"',
);
const Recorded = v.object(
  {
    number: v.pipe(
      v.number('a whole number'),
      v.safeInteger('a whole number'),
      v.minValue(1, '1 or more'),
    ),
    title: Text,
    body: v.nullish(Text, null),
    state: v.optional(
      v.pipe(Text, v.toLowerCase(), v.picklist(['open', 'closed'], '"open" or "closed"')),
      'open',
    ),
    state_reason: v.fallback(v.nullable(v.picklist(STATE_REASONS)), null),
    user: v.nullish(Person),
    labels: v.nullish(v.array(Label, 'an array'), []),
    assignees: v.nullish(v.array(Person, 'an array')),
    assignee: v.nullish(Person),
    milestone: v.nullish(v.object({ title: Text }, 'an object with a "title"')),
    locked: v.nullish(v.boolean('true or false'), false),
    pull_request: v.optional(v.unknown()),
    created_at: v.nullish(Time),
    updated_at: v.nullish(Time),
    closed_at: v.nullish(Time),
    repository_url: v.nullish(Text),
    html_url: v.nullish(Text),
    url: v.nullish(Text),
  },
  'an issue object',
);

export type RecordedIssue = v.InferOutput<typeof Recorded>;

/** Reads the file given to `--data`. */
export async function readRecordedIssues(file: string): Promise<RecordedIssue[]> {
  const parsed = parseJson(file, await readText(file));
  if (!Array.isArray(parsed)) {
    throw new UserError(`${file} holds JSON, but not an array. ${HOW_TO_RECORD}`);
  }
  // An array of pages is as good as an array of issues.
  const items: unknown[] = parsed.flat();
  if (items.length === 0) throw new UserError(`${file} holds no issues. ${HOW_TO_RECORD}`);
  return items.map((item, index) => {
    const result = v.safeParse(Recorded, item);
    if (result.success) return result.output;
    const [problem] = result.issues;
    const field = v.getDotPath(problem);
    const found =
      typeof problem.input === 'string'
        ? JSON.stringify(problem.input.slice(0, 40))
        : problem.received;
    const cause =
      problem.input === undefined
        ? `"${field}" is missing`
        : `${field ? `"${field}"` : 'it'} should be ${problem.message}, not ${found}`;
    throw new UserError(`${file}, item ${index + 1}: ${cause}. Correct or remove that item.`);
  });
}

async function readText(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error: unknown) => {
    if (hasErrorCode(error, 'ENOENT', 'ENOTDIR')) {
      throw new UserError(`${file} does not exist. Check the path given to --data.`);
    }
    if (hasErrorCode(error, 'EISDIR')) {
      throw new UserError(`${file} is a folder. Give --data a JSON file.`);
    }
    throw new UserError(
      `${file} could not be read (${String(error)}). Check its permissions and size.`,
    );
  });
  const text = decodeText(bytes);
  if (text === null) {
    throw new UserError(
      `${file} is not UTF-8 or UTF-16 text. Unpack it if it is compressed, or save it as UTF-8.`,
    );
  }
  if (text.trim() === '') throw new UserError(`${file} is empty. ${HOW_TO_RECORD}`);
  return text;
}

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position && `, line ${text.slice(0, Number(position)).split('\n').length}`;
    const cause = message
      .replace(/( in JSON)? at position.*| is not valid JSON$/s, '')
      .replace(/\s+/g, ' ');
    throw new UserError(`${file}${line ?? ''} is not valid JSON: ${cause}. ${HOW_TO_RECORD}`);
  }
}
