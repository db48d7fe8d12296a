import { deleteDB } from 'idb';

/** Who stored data belongs to. It outlives a token: a renewed one finds the same account. */
export interface Account {
  /** Such as `https://api.github.com`, with no trailing slash. */
  apiUrl: string;
  /** 0 for someone reading public repositories without a token. */
  userId: number;
}

export function sameAccount(a: Account, b: Account): boolean {
  return a.apiUrl === b.apiUrl && a.userId === b.userId;
}

/** The name for one of an account's databases, caches, locks or channels. */
export function storageName({ apiUrl, userId }: Account, part: string): string {
  return `offline-issues|${apiUrl}|${userId}|${part}`;
}

/**
 * Deletes every database and cache named by `storageName`. A database stays for as long as any
 * tab holds it open, so each connection must close itself on `versionchange`.
 */
export async function wipeAccount(account: Account): Promise<void> {
  const prefix = storageName(account, '');
  const owned = (name: string | undefined): name is string => !!name?.startsWith(prefix);
  // A browser that refuses to list a kind of storage has not let us write to it either.
  const list = async (names: () => Promise<(string | undefined)[]>) =>
    await names().then(
      (all) => all.filter(owned),
      (): string[] => [],
    );

  const cacheNames = await list(async () => await caches.keys());
  const databases = await list(async () => (await indexedDB.databases()).map(({ name }) => name));
  await Promise.all([
    ...cacheNames.map((name) => caches.delete(name)),
    ...databases.map((name) => deleteDB(name)),
  ]);
}
