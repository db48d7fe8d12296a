import { readFile } from 'node:fs/promises';
import { cachedBuild } from '../build/page-cache.ts';
import { viteBuild } from '../build/pages.ts';
import { contentHash, type Files } from '../files.ts';
import { packagePath } from '../paths.ts';

const SOURCES = ['app/tracker', 'sw'];

/** The finished tracker, for any static host and folder. It talks to api.github.com. */
export async function buildTracker(): Promise<Files> {
  const configHash = contentHash(await readFile(packagePath('vite.config.ts')));
  return cachedBuild(`tracker-${configHash}`, SOURCES, async () => {
    const { default: config } = await import('../../../vite.config.ts');
    return viteBuild(config);
  });
}

/** Changes a built tracker's index.html, and gives it a new version so that browsers update. */
export function editPage(files: Files, edit: (page: string) => string): Files {
  const page = edit(String(files.get('index.html')));
  const version = /name="version" content="(\w+)"/.exec(page)?.[1];
  if (!version) throw new Error('The tracker’s index.html has lost its version tag.');
  const restamp = (text: unknown) => Buffer.from(String(text).replace(version, contentHash(page)));
  return new Map(files).set('index.html', restamp(page)).set('sw.js', restamp(files.get('sw.js')));
}
