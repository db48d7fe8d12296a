import { cachedBuild } from '../build/page-cache.ts';
import { viteBuild } from '../build/pages.ts';
import { contentHash, type Files } from '../files.ts';

/** The finished tracker, for any static host and folder. It talks to api.github.com. */
export function buildTracker(): Promise<Files> {
  return cachedBuild('tracker', ['app/tracker', 'sw'], async () => {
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
