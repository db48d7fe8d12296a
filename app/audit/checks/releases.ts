// Tells two releases of an app apart, in a page and in its caches.
import { contentHash } from '../../server/files.ts';
import type { StoredFile } from '../browser/storage.ts';
import { findProblem, wordsOf, type Expectation } from '../compare.ts';
import { readFrom, type Release } from '../host/release.ts';
import type { PageLoad } from '../page-load.ts';

/** Whether a load is of the next release. Undefined if the two releases look the same. */
export function runsNext(old: Expectation, next: Expectation, load: PageLoad): boolean | undefined {
  const changed = [...next.arrived.values()].filter(({ path, hash }) => {
    const before = old.arrived.get(path);
    // A file that differs from one load to the next has no hash, and cannot mark a release.
    return hash && (!before || (before.hash && before.hash !== hash));
  });
  const oldWords = wordsOf([...old.text]);
  const newWords = [...next.words].filter((word) => !oldWords.has(word));
  if (changed.length === 0 && newWords.length === 0) return undefined;
  const problem = findProblem(next, load);
  if (problem?.status === 'failed' && problem.kind !== 'content') return false;

  if (changed.length === 0) {
    const shown = wordsOf(load.text);
    return newWords.some((word) => shown.has(word));
  }
  const loaded = changed.flatMap(({ path, hash }) =>
    load.requests
      .filter((file) => file.path === path && file.hash)
      .map((file) => file.hash === hash),
  );
  return loaded.length > 0 && loaded.every(Boolean);
}

/** The stored files that the next release has dropped, or of which it stores a newer copy too. */
export async function leftovers(
  stored: StoredFile[],
  origin: string,
  old: Release,
  next: Release,
): Promise<StoredFile[]> {
  const own = stored.filter(({ url }) => new URL(url).origin === origin);
  const found: StoredFile[] = [];
  for (const file of own) {
    const { pathname } = new URL(file.url);
    const [before, now] = await Promise.all([readFrom(old, pathname), readFrom(next, pathname)]);
    if (before.status !== 200) continue;
    // Many servers answer a missing file with their index page.
    const isDropped =
      [404, 410].includes(now.status) ||
      (now.type.includes('html') && !before.type.includes('html'));
    const newHash = contentHash(now.body);
    const isSuperseded =
      file.hash === contentHash(before.body) &&
      file.hash !== newHash &&
      own.some((other) => other.hash === newHash && other.cache !== file.cache);
    if (isDropped || isSuperseded) found.push(file);
  }
  return found;
}
