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
  const previous = sessions.current.value;
  if (previous.user && !sameAccount(previous, { apiUrl, userId: user.id })) await forgetImages();
  sessions.save(apiUrl, { token, user });
}

export async function signOut(sessions: SessionStore): Promise<void> {
  const account = sessions.current.value;
  // This comes first, so that every tab stops writing before the data is deleted.
  sessions.save(account.apiUrl, null);
  forgetPreferences(storageName(account, ''));
  await Promise.all([wipeAccount(account), forgetImages()]);
}

/** All accounts share one image cache, so it is deleted whenever the account changes. */
async function forgetImages(): Promise<void> {
  try {
    await caches.delete(IMAGE_CACHE);
  } catch {
    // With no Cache Storage, none were saved.
  }
}
