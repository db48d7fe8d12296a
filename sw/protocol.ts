/** Everything that the page and the worker must agree on. */

/** A request with this header and value is answered from the cache alone, with 504 on a miss. */
export const CACHE_HEADER = 'X-Cache';
export const SAVED_ONLY = 'x-cache/only';

/** Names the account's cache. The worker leaves alone any API request that lacks it. */
export const CACHE_NAME_HEADER = 'X-Cache-Name';

/** On a saved answer: the time when GitHub was asked for it, in milliseconds since 1970. */
export const SAVED_AT_HEADER = 'X-Saved-At';

export const IMAGE_CACHE = 'offline-issues|images-v1';

/** GitHub serves a private picture from an address with a signature, which lasts five minutes. */
export function isPrivateImage(url: string): boolean {
  return url.includes('/private-user-images');
}

/** A private picture is saved without its signature, which is a secret and differs each time. */
export function imageKey(url: string): string {
  return isPrivateImage(url) ? url.replace(/\?jwt=.*/, '') : url;
}

/** Copies of the app in other folders share this origin's caches, so the name holds the scope. */
export function shellCachePrefix(scope: string): string {
  return `offline-issues|shell|${new URL(scope).pathname}|`;
}

/** `activate`: the user accepted this update. `tidy`: a page wants the shell checked. */
export type WorkerMessage = 'activate' | 'tidy';

/** The worker's news after `tidy`: whether every file of the app is in its cache. */
export type ShellReport = 'shell-saved' | 'shell-incomplete';

/** Hashes guard against accidents, not attacks, so a short one is enough. */
export const HASH_LENGTH = 16;

/** What the build tells the worker. */
export interface Shell {
  /** A hash of the whole build. The HTML page carries it too. */
  version: string;
  /** For each other file, by its path from the worker: the start of its SHA-256, in hex. */
  hashes: Record<string, string>;
}
