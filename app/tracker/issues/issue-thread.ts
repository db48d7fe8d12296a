import { computed, signal } from '@preact/signals-core';
import type { Issue, IssueComment } from '../github/types.ts';
import { savedCopies, type Stores } from './stores.ts';
import { newestOf, type IssueAddress, type ThreadCopy } from './types.ts';

export interface ThreadState {
  /** Undefined if neither a store nor the outbox has it. */
  issue: Issue | undefined;
  /** The issue as GitHub had it, without pending changes. */
  original: Issue | undefined;
  comments: IssueComment[];
  /** How many of the issue's comments have not been read from GitHub. */
  missingComments: number;
  /** When the issue was asked of GitHub. */
  savedAt: number | null;
  loading: boolean;
  failure: unknown;
}

type Read = ThreadCopy & Pick<ThreadState, 'loading' | 'failure'>;

/**
 * One issue with its comments and pending changes: first as saved, and then as GitHub has it.
 * An issue that was written offline has a negative number, and only the outbox knows it.
 */
export class IssueThread {
  readonly address: IssueAddress;
  /** Null until the pending changes are known. */
  readonly state = computed(() => this.#withPendingChanges());
  readonly #stores: Stores;
  readonly #read = signal<Read>({ loading: false, failure: null });
  #restored: Promise<void> | undefined;
  #latestRefresh: { began: number } | undefined;

  constructor(stores: Stores, address: IssueAddress) {
    this.#stores = stores;
    this.address = address;
  }

  /** Asks GitHub again, unless that has been done since the `performance.now()` given. */
  async refresh(since = Infinity): Promise<void> {
    if (this.address.number <= 0 || (this.#latestRefresh?.began ?? -1) >= since) return;
    const refresh = (this.#latestRefresh = { began: performance.now() });
    const show = (change: Partial<Read>) => refresh === this.#latestRefresh && this.#update(change);
    const { cached, kept } = this.#stores;
    show({ loading: true });
    await (this.#restored ??= this.#restore());
    try {
      // If the kept copy cannot be checked, asking GitHub directly finds and explains the cause.
      const rechecked = await kept.freshThread(this.address);
      if (rechecked) show(rechecked);
      else await cached.freshThread(this.address, show);
      show({ loading: false, failure: null });
    } catch (failure) {
      show({ loading: false, failure });
    }
  }

  async #restore(): Promise<void> {
    this.#update(newestOf(await savedCopies(this.#stores, this.address)));
  }

  #update(change: Partial<Read>): void {
    this.#read.value = { ...this.#read.peek(), ...change };
  }

  #withPendingChanges(): ThreadState | null {
    const overlay = this.#stores.overlay.value;
    if (overlay === undefined) return null;
    const { issue: read, comments, loading, failure } = this.#read.value;
    const issue = read
      ? (overlay?.issue(read.data, read.savedAt) ?? read.data)
      : overlay?.find(this.address.repo, this.address.number);
    const { data = [], savedAt = 0 } = comments ?? {};
    // An issue can count comments that GitHub never lists, so a whole, later list is trusted.
    const hasAll = comments?.next === null && savedAt > Date.parse(read?.data.updatedAt ?? '');
    return {
      issue,
      original: read?.data,
      comments: issue && overlay ? overlay.comments(issue, data, savedAt) : data,
      missingComments: hasAll ? 0 : Math.max(0, (read?.data.commentCount ?? 0) - data.length),
      savedAt: read?.savedAt ?? null,
      loading,
      failure,
    };
  }
}
