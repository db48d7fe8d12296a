import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { decodeText } from '../server/text.ts';
import { hasErrorCode, UserError } from '../server/user-error.ts';
import { GH_NAMES, RecordedIssueSchema, type RecordedIssue } from './data/recorded-schema.ts';

const HOW_TO_RECORD =
  'It should be a JSON array of issues, as from: gh api --paginate --slurp "repos/OWNER/REPO/issues?state=all"';

/** A string, which is passed over, or a closing bracket that another page or issue follows. */
const STRING_OR_JOIN = /"[^"\\]*(?:\\.[^"\\]*)*"|[\]}](?=\s*[[{])/g;

export type { RecordedIssue };

/** Reads the file given to `--data`. */
export async function readRecordedIssues(file: string): Promise<RecordedIssue[]> {
  const parsed = parseOrExplain(file, joinPages(await readText(file)));
  if (!Array.isArray(parsed)) {
    throw new UserError(`${file} holds JSON, but not an array. ${HOW_TO_RECORD}`);
  }
  // An array of pages is as good as an array of issues.
  const items: unknown[] = parsed.flat(2);
  if (items.length === 0) throw new UserError(`${file} holds no issues. ${HOW_TO_RECORD}`);
  return items.map((item, index) => {
    const result = v.safeParse(RecordedIssueSchema, item);
    if (result.success) return result.output;
    const [problem] = result.issues;
    const field = nameInFile(v.getDotPath(problem), item);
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

/** Messages name a field as the file does. */
function nameInFile(path: string | null, item: unknown): string | undefined {
  const text = JSON.stringify(item);
  return path?.replace(/\w+/g, (name) => {
    const ghName = GH_NAMES[name];
    return ghName && text.includes(`"${ghName}":`) ? ghName : name;
  });
}

/** `gh api --paginate` writes pages end to end, and with `--jq '.[]'` an issue on each line. */
function joinPages(text: string): string {
  const joined = text.replace(STRING_OR_JOIN, (match) => (match.length > 1 ? match : `${match},`));
  return joined === text ? text : `[${joined}]`;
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

function parseOrExplain(file: string, text: string): unknown {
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
