import type { ReadonlySignal } from '@preact/signals-core';
import type { Overlay } from '../outbox/overlay.ts';
import type { CachedStore } from './cached/cached-store.ts';
import type { KeptStore } from './kept/kept-store.ts';
import type { IssueAddress, ThreadCopy } from './types.ts';

/** What a list or a thread is made from. */
export interface Stores {
  /** GitHub's answers, as the service worker has saved them. */
  cached: CachedStore;
  /** Whole repositories, in IndexedDB. */
  kept: KeptStore;
  /** The pending changes. It is null when there are none, and undefined until that is known. */
  overlay: ReadonlySignal<Overlay | null | undefined>;
}

/** What each store has saved of an issue. `newestOf` chooses between them. */
export function savedCopies({ kept, cached }: Stores, issue: IssueAddress): Promise<ThreadCopy[]> {
  return Promise.all([kept.savedThread(issue), cached.savedThread(issue)]);
}
