import * as v from 'valibot';
import { metaPath, readStored, writeStored } from './stored.ts';

const Settings = v.object({
  current: v.string(),
  passed: v.array(v.string()),
  github: v.picklist(['practice', 'real']),
});

/** What a workspace remembers besides its files. */
export type Settings = v.InferOutput<typeof Settings>;

const DEFAULTS: Settings = { current: 'register', passed: [], github: 'practice' };

export async function readSettings(folder: string): Promise<Settings> {
  return (await readStored(settingsPath(folder), Settings)) ?? DEFAULTS;
}

export async function changeSettings(folder: string, change: Partial<Settings>): Promise<void> {
  await writeStored(settingsPath(folder), { ...(await readSettings(folder)), ...change });
}

export function settingsPath(folder: string): string {
  return metaPath(folder, 'progress.json');
}
