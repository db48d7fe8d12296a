import { buildPages } from '../../../app/server/build/pages.ts';
import { createPracticeGitHub } from '../../../app/practice-github/practice-github.ts';
import { Network } from '../../../app/server/http/network.ts';
import { Site } from '../../../app/server/http/site.ts';
import { serveFiles } from '../../../app/server/http/static-files.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';

let built;

/** Serves a page that holds only `window.kept`, beside a practice GitHub on its own network. */
export async function serveKeptPage(options = {}) {
  const files = await (built ??= buildPages('tests/support/kept-page'));
  const [site, api] = await Promise.all([Site.listen(), Site.listen()]);
  const github = createPracticeGitHub({ origin: api.origin, ...options });
  const network = new Network();
  site.serve((request) => serveFiles(files, '/', request));
  api.serve(network.guard(github.handle), [site]);

  async function open(page, userId = 1) {
    const session = { apiUrl: api.origin, userId, token: PRACTICE_TOKEN, user: null };
    await page.goto(`${site.origin}/?${new URLSearchParams({ session: JSON.stringify(session) })}`);
    await page.evaluate(() => window.kept.ready);
    return page;
  }
  const close = () => Promise.all([site.close(), api.close()]);
  return { github, network, origin: site.origin, apiUrl: api.origin, open, close };
}
