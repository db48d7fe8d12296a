import { IMAGE_CACHE } from '../../../sw/protocol.ts';
import { createGitHub } from '../github/client.ts';
import { parseUser } from '../github/shapes.ts';
import { sameAccount, storageName, wipeAccount } from './account.ts';
import { forgetPreferences } from './preferences.ts';
import type { SessionStore } from './session.ts';

/** Nothing changes unless GitHub accepts the token. */
export async function signIn(sessions: SessionStore, apiUrl: string, token: string): Promise<void> {
  const { data } = await createGitHub({ apiUrl, token }).rest.users.getAuthenticated();
  const user = parseUser(data);
  if (!sameAccount(sessions.current.value, { apiUrl, userId: user.id })) await forgetImages();
  sessions.save(apiUrl, { token, user });
}

export async function browseWithoutToken(sessions: SessionStore, apiUrl: string): Promise<void> {
  if (!sameAccount(sessions.current.value, { apiUrl, userId: 0 })) await forgetImages();
  sessions.save(apiUrl, null);
}

export async function signOut(sessions: SessionStore): Promise<void> {
  const account = sessions.current.value;
  // This comes first, so that every tab stops writing before the data is deleted.
  sessions.save(account.apiUrl, null);
  forgetPreferences(storageName(account, ''));
  await Promise.all([wipeAccount(account), forgetImages()]);
}

/** All accounts share one image cache, which holds private pictures, so no other may inherit it. */
async function forgetImages(): Promise<void> {
  try {
    await caches.delete(IMAGE_CACHE);
  } catch {
    // With no Cache Storage, none were saved.
  }
}
