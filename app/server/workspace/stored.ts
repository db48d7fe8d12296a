import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { writeFileAtomically } from '../atomic.ts';
import { unlessMissing } from '../files.ts';
import { decodeText, parseJson } from '../text.ts';
import { UserError } from '../user-error.ts';

/** The folder, inside a workspace, that holds everything but the learner's own files. */
export const META_FOLDER = '.codelab';

const FORMAT_VERSION = 1;

export function metaPath(folder: string, ...names: string[]): string {
  return join(folder, META_FOLDER, ...names);
}

export function serialize(value: object): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, ...value }, null, 2)}\n`;
}

export function writeStored(path: string, value: object): Promise<void> {
  return writeFileAtomically(path, serialize(value));
}

/** Reads one of the workspace's versioned JSON files. Undefined if there is none. */
export async function readStored<Schema extends v.GenericSchema>(
  path: string,
  schema: Schema,
): Promise<v.InferOutput<Schema> | undefined> {
  const bytes = await unlessMissing(readFile(path));
  if (!bytes) return undefined;
  const value = parseJson(decodeText(bytes) ?? '');
  const version = v.is(v.object({ version: v.number() }), value) ? value.version : undefined;
  if (version !== undefined && version > FORMAT_VERSION) {
    throw new UserError(`${path} is from a newer offline-codelab. Update this one to open it.`);
  }
  const result = v.safeParse(schema, value);
  if (version !== undefined && result.success) return result.output;
  throw new UserError(`${path} is damaged. Delete it and try again; your code is not in it.`);
}
