import { signal, type Signal } from '@preact/signals-core';
import { storageName } from '../../account/account.ts';
import { readPreference, writePreference } from '../../account/preferences.ts';
import type { Session } from '../../account/session.ts';
import { messageOf } from '../../github/failure.ts';
import { sameName } from '../../github/names.ts';
import { onChange } from '../../on-change.ts';
import type { Receipt } from '../../outbox/entry.ts';
import type { IssueAddress, ThreadCopy } from '../types.ts';
import { KeptRepositories } from './kept.ts';
import type { KeptRepository } from './types.ts';

/** Says which repositories are read from a kept copy, and opens their database only when needed. */
export class KeptStore {
  /** It starts from a hint in localStorage, so that no list waits for IndexedDB to choose a store. */
  readonly names: Signal<string[]>;
  /** What the user is doing to a kept repository, or why it could not be done. */
  readonly lastAction = signal<{ repo: string; problem?: string } | null>(null);
  readonly #session: Session;
  readonly #hintKey: string;
  #repositories: KeptRepositories | undefined;

  constructor(session: Session, ended: AbortSignal) {
    this.#session = session;
    this.#hintKey = storageName(session, 'kept-names-v1');
    this.names = signal(readPreference(this.#hintKey)?.split(' ') ?? []);
    ended.addEventListener('abort', () => this.#repositories?.close());
  }

  /** The first use opens the database. */
  get repositories(): KeptRepositories {
    return (this.#repositories ??= this.#open());
  }

  /** GitHub's spelling of `repo`, if it is read from a kept copy. */
  nameOf(repo: string): string | undefined {
    return this.names.value.find((name) => sameName(name, repo));
  }

  /** Runs one of the user's actions, and resolves with whether it worked. */
  async attempt(
    repo: string,
    action: (all: KeptRepositories) => Promise<unknown>,
  ): Promise<boolean> {
    this.lastAction.value = { repo };
    try {
      await action(this.repositories);
      this.lastAction.value = null;
      return true;
    } catch (error) {
      this.lastAction.value = { repo, problem: messageOf(error) };
      return false;
    }
  }

  async savedThread({ repo, number }: IssueAddress, askedAt?: number): Promise<ThreadCopy> {
    if (this.names.peek().length === 0) return {};
    const thread = await this.repositories.issue(repo, number).catch(() => undefined);
    if (!thread?.issue) return {};
    const { syncedAt, keptAt = 0 } = this.repositories.find(repo) ?? {};
    const savedAt = askedAt ?? syncedAt ?? keptAt;
    return {
      issue: { data: thread.issue, savedAt },
      comments: thread.comments && { data: thread.comments, savedAt },
    };
  }

  /** Updates one kept issue from GitHub. Resolves with null if it is not kept, or if that fails. */
  async freshThread(address: IssueAddress): Promise<ThreadCopy | null> {
    // A pull request's comments are not kept, so it is read like an issue that is not.
    if (!(await this.savedThread(address)).comments) return null;
    const askedAt = Date.now();
    const copy = await this.repositories.recheck(address.repo, address.number).then(
      () => this.savedThread(address, askedAt),
      () => null,
    );
    return copy?.issue ? copy : null;
  }

  /** Stores a write that GitHub has confirmed, so that search finds it before the next sync. */
  saveReceipt(receipt: Receipt): void {
    if (!this.nameOf(receipt.issue.repo)) return;
    // A failure only leaves the job to the next sync.
    this.repositories.saveReceipt(receipt).catch(() => undefined);
  }

  #open(): KeptRepositories {
    const repositories = new KeptRepositories(this.#session);
    onChange(repositories.list, (list) => {
      const names = list.filter(isReadable).map(({ repo }) => repo);
      if (names.join() === this.names.value.join()) return;
      writePreference(this.#hintKey, names.join(' ') || null);
      this.names.value = names;
    });
    // A database that will not open must not stop its repositories from being read online.
    onChange(repositories.unavailable, (reason) => reason && (this.names.value = []));
    return repositories;
  }
}

/** While the first copy is being made, GitHub's own pages are the better list. */
function isReadable({ syncedAt, state, open, closed }: KeptRepository): boolean {
  return syncedAt !== null || (state !== 'syncing' && open + closed > 0);
}
