import { UserError } from '../../server/user-error.ts';
import type { Profile } from './profile.ts';

const EMPTY_PAGE = '/another-app-on-this-origin/';

export interface StoredFile {
  cache: string;
  url: string;
  hasAuthorization: boolean;
  /** Of the body, as `contentHash` gives it, if hashes were asked for. */
  hash?: string;
}

/** Opens a page that is on the app's origin, but that neither the app nor its worker provides. */
export async function openEmptyPage({ host, tab }: Profile): Promise<void> {
  const headers = { 'content-type': 'text/html', 'cache-control': 'no-store' };
  host.override(EMPTY_PAGE, () => ({ status: 200, headers, body: '<!doctype html>' }));
  await tab.leave();
  await tab.session.send('Network.enable');
  await tab.session.send('Network.setBypassServiceWorker', { bypass: true });
  await tab.open(EMPTY_PAGE, { isDone: () => true, quietMs: 0 });
  await tab.session.send('Network.setBypassServiceWorker', { bypass: false });
  await tab.session.send('Network.disable');
}

/** Everything in the origin's Cache Storage. */
export async function storedFiles(profile: Profile, withHashes = false): Promise<StoredFile[]> {
  const { tab, origin } = profile;
  if (tab.isLooping || !tab.page.url().startsWith(origin)) await openEmptyPage(profile);
  const files = await tab.evaluate(readCaches, withHashes);
  if (!files) throw new UserError('The page did not answer when it was asked for its caches.');
  return files;
}

/** Runs in the page, so it can use nothing else from this module. */
async function readCaches(withHashes: boolean): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  for (const name of await caches.keys()) {
    const cache = await caches.open(name);
    for (const key of await cache.keys()) {
      const body = withHashes && (await (await cache.match(key))?.arrayBuffer());
      const digest = body ? new Uint8Array(await crypto.subtle.digest('SHA-256', body), 0, 8) : [];
      files.push({
        cache: name,
        url: key.url,
        hasAuthorization: key.headers.has('authorization'),
        hash:
          Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') || undefined,
      });
    }
  }
  return files;
}
