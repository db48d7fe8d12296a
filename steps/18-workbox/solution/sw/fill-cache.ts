import type { WorkboxPlugin } from 'workbox-core';

/** Makes Workbox's install fail unless each file is really on the server. */
export const realFilesOnly: WorkboxPlugin = {
  async cacheWillUpdate({ request, response }) {
    return response.ok && !isStandIn(request.url, response) ? response : null;
  },
};

/** Whether a host has sent its front page in place of a missing file. */
function isStandIn(url: string, response: Response): boolean {
  const wantsPage = url.endsWith('.html') || !/\.\w+$/.test(url);
  const type = response.headers.get('Content-Type') ?? '';
  return !wantsPage && type.startsWith('text/html');
}
