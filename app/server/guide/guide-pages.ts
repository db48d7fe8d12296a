import { cachedBuild } from '../build/page-cache.ts';
import { buildPages } from '../build/pages.ts';
import { withHeaders, type Handler } from '../http/handler.ts';
import { serveFiles } from '../http/static-files.ts';

const SOURCES = ['app/guide', 'app/lab', 'app/shared', 'resources'];

/** Serves the page in `folder` at `base`, and builds it on the first request. */
export function guidePages(name: string, folder: string, base: string): Handler {
  return async (request) => {
    const pages = await cachedBuild(name, SOURCES, () => buildPages(folder));
    return withHeaders(serveFiles(pages, base, request), { 'x-frame-options': 'SAMEORIGIN' });
  };
}
