import { filesHash, type Files } from '../files.ts';
import { isWorkerFile } from '../types/projects.ts';
import { buildOnce } from './page-cache.ts';

const KEPT_BUNDLES = 16;

/**
 * The page holds the libraries, so it is most of a build's work, and most edits are to the worker.
 * This gives an earlier bundle of the page if only the worker's files have changed since.
 */
export function reusePage(
  sources: Files,
  settings: string,
  bundlePage: (sources: Files) => Promise<Files>,
): Promise<Files> {
  // Kept with the package's own builds, because the page includes its `#resources`.
  const bundles = buildOnce('pages', () => new Map<string, Promise<Files>>());
  const pageSources = new Map([...sources].filter(([path]) => !isWorkerFile(path)));
  const key = `${filesHash(pageSources)} ${settings}`;
  const page = bundles.get(key) ?? bundlePage(pageSources);
  bundles.set(key, page);
  for (const old of [...bundles.keys()].slice(0, -KEPT_BUNDLES)) bundles.delete(old);
  // Either the page has a mistake, or it imports one of the worker's files.
  return page.catch(() => bundlePage(sources));
}
