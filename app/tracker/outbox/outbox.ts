import { signal } from '@preact/signals-core';
import type { Issue, User } from '../github/types.ts';
import { Drafts } from './drafts.ts';
import {
  hasNumber,
  isParked,
  type Change,
  type Entry,
  type IssueChange,
  type NewIssue,
} from './entry.ts';
import { newHiddenId } from './hidden-id.ts';
import { checkChange } from './limits.ts';
import { localIssue, readdress } from './local-issue.ts';
import { append, readdressAll, remove, replace, requeued, reworded } from './queue.ts';
import type { Store } from './storage/store.ts';

/** What was committed: the user's change to the queue, the sender's progress, or a draft. */
export type Commit = 'user' | 'sender' | 'draft';

export interface OutboxOptions {
  store: Store;
  author: User;
  now: () => number;
  onCommit?: (of: Commit) => void;
}

/** One account's queue, and what its user can do to it. Each method resolves once committed. */
export class Outbox {
  readonly entries = signal<Entry[]>([]);
  readonly drafts: Drafts;
  readonly store: Store;
  readonly author: User;
  readonly #options: OutboxOptions;

  constructor(options: OutboxOptions) {
    this.#options = options;
    this.store = options.store;
    this.author = options.author;
    this.drafts = new Drafts(options.store, () => options.onCommit?.('draft'));
  }

  /** Catches up with other tabs. */
  async reload(): Promise<Entry[]> {
    return (this.entries.value = await this.store.entries());
  }

  /** Resolves with the issue's placeholder, which `add` accepts like any other issue. */
  async create(change: NewIssue, usedDraft?: string): Promise<Issue> {
    checkChange(change);
    const entries = await this.update((entries) => {
      const entry = this.#newEntry(entries, change);
      return [...entries, { ...entry, issue: localIssue(change, entry) }];
    }, usedDraft);
    return entries.at(-1)!.issue;
  }

  /** Queues all of `changes` or none. `seen` is the issue as the user sees it. */
  async add(seen: Issue, changes: IssueChange[], usedDraft?: string): Promise<void> {
    changes.forEach(checkChange);
    await this.update((entries) => {
      const issue = hasNumber(seen) ? seen : readdress(seen, issueMadeBy(entries, -seen.id));
      return changes.reduce(
        (queue, change) => append(queue, { ...this.#newEntry(queue, change), issue }),
        entries,
      );
    }, usedDraft);
  }

  /** Replaces an unsent entry's change, keeping its place in the order. */
  async revise(id: number, change: Change, usedDraft?: string): Promise<void> {
    checkChange(change);
    await this.update((entries) => {
      const revised = reworded(editable(entries, id), change);
      if (change.kind !== 'create') return replace(entries, revised);
      const issue = localIssue(change, revised);
      return readdressAll(replace(entries, { ...revised, issue }), issue.id, issue);
    }, usedDraft);
  }

  async retry(id: number): Promise<void> {
    await this.update((entries) => {
      const entry = entries.find((entry) => entry.id === id);
      return entry && isParked(entry) ? replace(entries, requeued(entry)) : entries;
    });
  }

  /** Discarding a new issue or comment also discards every later change to it. */
  async discard(id: number): Promise<void> {
    await this.update((entries) => {
      editable(entries, id);
      return remove(entries, id);
    });
  }

  async dismissNotice(id: number): Promise<void> {
    await this.update((entries) => {
      const entry = entries.find((entry) => entry.id === id);
      if (!entry?.receipt) return entries;
      return replace(entries, { ...entry, receipt: { ...entry.receipt, notice: undefined } });
    });
  }

  async update(
    revise: (entries: Entry[]) => Entry[],
    usedDraft?: string,
    of: Commit = 'user',
  ): Promise<Entry[]> {
    const entries = await this.store.update(revise, usedDraft);
    this.entries.value = entries;
    if (usedDraft) this.drafts.forget(usedDraft);
    this.#options.onCommit?.(of);
    return entries;
  }

  #newEntry(entries: Entry[], change: Change): Omit<Entry, 'issue'> {
    const writtenAt = this.#options.now();
    return {
      // The time avoids reusing a discarded id. The maximum keeps the order if the clock goes back.
      id: Math.max(writtenAt, (entries.at(-1)?.id ?? 0) + 1),
      revision: 0,
      writtenAt,
      author: this.author,
      change,
      hiddenIds: [newHiddenId()],
      state: 'waiting',
      tried: false,
      failures: 0,
    };
  }
}

function issueMadeBy(entries: Entry[], id: number): Issue {
  const issue = entries.find((entry) => entry.id === id)?.issue;
  if (!issue) throw new Error('This issue was discarded before it was sent.');
  return issue;
}

function editable(entries: Entry[], id: number): Entry {
  const entry = entries.find((entry) => entry.id === id);
  if (!entry) throw new Error('This change was discarded in another tab.');
  if (entry.state === 'sent') throw new Error('This change has already reached GitHub.');
  if (entry.state === 'sending') throw new Error('This change is being sent. Wait for the result.');
  return entry;
}
