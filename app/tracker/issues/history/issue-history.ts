import { computed, signal } from '@preact/signals-core';
import type { Issue, IssueComment } from '../../github/types.ts';
import { freshEvents, savedEvents, type SavedEvents } from '../cached/saved-events.ts';
import type { IssueThread } from '../issue-thread.ts';
import type { Stores } from '../stores.ts';
import { knownEvents, type KnownEvent } from './known-events.ts';

export type ThreadItem = IssueComment | KnownEvent;

interface HistoryState {
  /** The thread's comments and events, oldest first, and then those that are pending. */
  items: ThreadItem[];
  /** Which events may be missing, when GitHub could not be asked for them. */
  missing: 'all' | 'latest' | null;
}

/**
 * Adds an issue's events to its thread: first as saved, and then as GitHub has them. They are
 * saved in the same place whether or not the issue's repository is kept.
 */
export class IssueHistory {
  readonly state = computed(() => this.#merge());
  readonly #stores: Stores;
  readonly #thread: IssueThread;
  /** Null until the cache has answered. */
  readonly #read = signal<{ saved: SavedEvents | undefined; hasFailed?: boolean } | null>(null);
  #restored: Promise<unknown> | undefined;
  #askedFor: Issue | undefined;

  constructor(stores: Stores, thread: IssueThread) {
    this.#stores = stores;
    this.#thread = thread;
  }

  /** Call this when the thread changes. It asks GitHub once for each time that the thread has. */
  async follow(): Promise<void> {
    const { original: issue, loading, failure } = this.#thread.state.peek() ?? {};
    if (!issue) return;
    const { reader } = this.#stores.cached;
    this.#restored ??= savedEvents(reader, issue).then((saved) => (this.#read.value = { saved }));
    const shouldAsk = !loading && !failure && issue !== this.#askedFor;
    if (shouldAsk) this.#askedFor = issue;
    await this.#restored;
    if (!shouldAsk) return;
    const fresh = await freshEvents(reader, issue).catch(() => undefined);
    if (issue !== this.#askedFor) return;
    this.#read.value = { saved: fresh ?? this.#read.peek()?.saved, hasFailed: !fresh };
  }

  #merge(): HistoryState {
    const { issue, original, comments = [], failure } = this.#thread.state.value ?? {};
    const { saved, hasFailed } = this.#read.value ?? {};
    if (!issue) return { items: [], missing: null };
    const entries = this.#stores.overlay.value?.entriesFor(issue) ?? [];
    const events = knownEvents(original, saved, entries);
    const items = [...comments, ...events].sort(byPlace);
    // On lie-fi a request takes half a minute to fail, and the thread is being read meanwhile.
    const isLieFi = this.#stores.cached.reader.connectivity.state.value === 'lie-fi';
    const cannotAsk = Boolean(failure) || hasFailed || isLieFi;
    if (!original || !this.#read.value || !cannotAsk) return { items, missing: null };
    if (!saved) return { items, missing: 'all' };
    return { items, missing: saved.updatedAt < original.updatedAt ? 'latest' : null };
  }
}

/**
 * What is pending goes last, in the order written, because this device's clock may not agree with
 * GitHub's. The sort is stable, so a comment stays above a closing that was made in the same second.
 */
function byPlace(a: ThreadItem, b: ThreadItem): number {
  return entryIdOf(a) - entryIdOf(b) || Date.parse(a.createdAt) - Date.parse(b.createdAt);
}

/** Zero for what GitHub has. A pending comment's id is that of its entry, negated. */
function entryIdOf(item: ThreadItem): number {
  return 'kind' in item ? (item.entryId ?? 0) : Math.max(0, -item.id);
}
