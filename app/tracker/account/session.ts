import { signal } from '@preact/signals-core';
import { isRecord, jsonIn } from '../github/shapes.ts';
import type { User } from '../github/types.ts';
import type { Account } from './account.ts';
import { knownHosts } from './hosts.ts';
import { readPreference, writePreference } from './preferences.ts';

/** `token` and `user` are both null when nobody is signed in. */
export interface Session extends Account {
  token: string | null;
  user: User | null;
}

const TOKEN_KEY = 'githubToken';
const HOST_KEY = 'githubApiUrl';
const OWNER_KEY = 'githubTokenOwner.v1';

/** The host, the token and its owner, as localStorage has them. */
export class SessionStore {
  /** It is replaced when any of them changes, in this tab or another. */
  readonly current = signal(readSession());

  constructor() {
    addEventListener('storage', ({ key }) => {
      if (key === null || [TOKEN_KEY, HOST_KEY, OWNER_KEY].includes(key)) this.#reload();
    });
  }

  /** A stored token whose owner is unknown. It unlocks nobody's data until GitHub names them. */
  get unverifiedToken(): string | null {
    return this.current.value.user ? null : readPreference(TOKEN_KEY);
  }

  save(apiUrl: string, owner: { token: string; user: User } | null): void {
    const record = owner && { user: owner.user, of: fingerprint(apiUrl, owner.token) };
    // In this order no tab ever pairs a token with the wrong host or owner, whenever it looks.
    writePreference(TOKEN_KEY, null);
    writePreference(HOST_KEY, apiUrl);
    writePreference(OWNER_KEY, record && JSON.stringify(record));
    writePreference(TOKEN_KEY, owner?.token ?? null);
    this.#reload();
  }

  #reload(): void {
    const stored = readSession();
    if (JSON.stringify(stored) !== JSON.stringify(this.current.value)) this.current.value = stored;
  }
}

function readSession(): Session {
  const storedHost = readPreference(HOST_KEY) ?? '';
  const apiUrl = URL.canParse(storedHost) ? storedHost : knownHosts()[0].apiUrl;
  const token = readPreference(TOKEN_KEY);
  const user = token ? ownerOf(apiUrl, token) : null;
  return { apiUrl, userId: user?.id ?? 0, token: user && token, user };
}

function ownerOf(apiUrl: string, token: string): User | null {
  const record = jsonIn(readPreference(OWNER_KEY));
  const matches = isRecord(record) && record.of === fingerprint(apiUrl, token);
  return matches ? (record.user as User) : null;
}

/** This checksum detects a swapped token. At 32 bits, it is too short to give the token away. */
function fingerprint(apiUrl: string, token: string): number {
  return [...(apiUrl + token)].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) | 0, 0);
}
