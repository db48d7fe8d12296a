import {
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPObjectStore,
  type IDBPTransaction,
  type StoreNames,
} from 'idb';
import { storageName, type Account } from '../../account/account.ts';
import type { Issue, IssueComment, IssueState } from '../../github/types.ts';
import type { Plan } from './sync/plan.ts';
import type { KeptRepository } from './types.ts';

const VERSION = 2;

type Key = [repositoryId: number, number: number];

export interface StoredIssue {
  issue: Issue;
  /** Negated, because `getAll` reads only upwards and lists start with the newest. */
  listed: [repositoryId: number, state: IssueState, minusCreated: number, minusNumber: number];
  updated: [repositoryId: number, updatedAt: string];
}

interface Schema extends DBSchema {
  repositories: { key: number; value: KeptRepository };
  /** Where each repository's sync has got to. */
  plans: { key: number; value: Plan };
  issues: {
    key: Key;
    value: StoredIssue;
    indexes: { listed: StoredIssue['listed']; updated: StoredIssue['updated'] };
  };
  /** In a store of their own, so that no list, count or search meets them. */
  pulls: { key: Key; value: Issue };
  /** All of one issue's comments, oldest first. */
  comments: { key: Key; value: IssueComment[] };
  /** The issues that each recent revision touched. */
  changes: { key: [repositoryId: number, revision: number]; value: number[] };
}

export const STORES = ['repositories', 'plans', 'issues', 'pulls', 'comments', 'changes'] as const;

export type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** The name of the database, and of the channel and locks that go with it. */
export function keptName(account: Account): string {
  return storageName(account, 'kept');
}

/** The connection closes itself, and calls `onClosed`, to let an upgrade or a sign-out through. */
export async function openDatabase(account: Account, onClosed?: () => void): Promise<Database> {
  const database = await openDB<Schema>(keptName(account), VERSION, {
    upgrade(upgrading, oldVersion, _newVersion, transaction) {
      if (oldVersion < 1) {
        upgrading.createObjectStore('repositories', { keyPath: 'id' });
        upgrading.createObjectStore('plans');
        const issues = upgrading.createObjectStore('issues');
        issues.createIndex('listed', 'listed');
        issues.createIndex('updated', 'updated');
        upgrading.createObjectStore('comments');
        upgrading.createObjectStore('changes');
      }
      if (oldVersion < 2) {
        upgrading.createObjectStore('pulls');
        // A failure aborts the upgrade, which `openDB` reports.
        askForSweeps(transaction.objectStore('plans')).catch(() => undefined);
      }
    },
    blocking() {
      database.close();
      onClosed?.();
    },
    terminated: onClosed,
  });
  return database;
}

/** Makes the next sync read each repository and its whole list again. It stays readable meanwhile. */
async function askForSweeps(
  plans: IDBPObjectStore<Schema, StoreNames<Schema>[], 'plans', 'versionchange'>,
): Promise<void> {
  for await (const cursor of plans)
    await cursor.update({ ...cursor.value, sweptAt: 0, repositoryEtag: null });
}

/** Every key that begins with these parts. An array sorts after any number or text. */
export function startingWith(...parts: IDBValidKey[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}

export function toStored(repositoryId: number, issue: Issue): StoredIssue {
  return {
    issue,
    listed: [repositoryId, issue.state, -Date.parse(issue.createdAt), -issue.number],
    updated: [repositoryId, issue.updatedAt],
  };
}
