import { redirect, type Handler } from '../../server/http/handler.ts';
import { readFrom, type Release } from './release.ts';

/** Serves a release as hosts do that redirect `index.html` to its folder and `x.html` to `x`. */
export function withCleanUrls(release: Release): Handler {
  // A server with clean URLs of its own redirects `x.html` already, and is left to do so.
  const exists = async (path: string) => (await readFrom(release, path)).status === 200;
  const redirected = new Set<string>();

  return async (request) => {
    const { pathname, search, origin } = request.url;
    if (request.method !== 'GET') return release.handler(request);
    if (pathname.endsWith('.html') && (await exists(pathname))) {
      const clean = pathname.replace(/((?<=\/)index)?\.html$/, '');
      if (!clean.endsWith('/')) redirected.add(clean);
      return redirect(clean + search, 308);
    }
    const isPage =
      redirected.has(pathname) || (release.folder && (await exists(`${pathname}.html`)));
    const url = isPage ? new URL(`${origin}${pathname}.html${search}`) : request.url;
    return release.handler({ ...request, url });
  };
}
