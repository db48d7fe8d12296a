import { signal } from '@preact/signals-core';
import { storageName, type Account } from '../../account/account.ts';
import { readPreference, writePreference } from '../../account/preferences.ts';
import { isRecord, jsonIn } from '../../github/shapes.ts';

/** A point in an issue's history. GitHub's times are whole seconds, so the count settles a tie. */
export type Version = [updatedAt: number, comments: number];

/** Times are in milliseconds since 1970. */
interface Marks {
  /** How far each issue has been read, by its id. */
  issues: Record<string, Version>;
  /** When each list was first seen. What happened in it before then is not news. */
  firstSeen: Record<string, number>;
  /** How far each repository has been marked as read, all at once. */
  allRead: Record<string, number>;
  /** The latest of the marks that were dropped to make room. Everything up to it counts as read. */
  horizon: number;
}

export const MAX_ISSUES = 5000;
const MAX_LISTS = 500;

/** What one account has read, in localStorage. A mark only ever moves forward. */
export class ReadMarks {
  /** It is replaced on any change, in this tab or another. */
  readonly current;
  readonly #key: string;
  readonly #ended: AbortSignal;

  constructor(account: Account, ended: AbortSignal) {
    this.#key = storageName(account, 'read-v1');
    this.#ended = ended;
    this.current = signal(this.#load());
    const follow = ({ key }: StorageEvent) => {
      if (key === this.#key) this.current.value = this.#load();
    };
    addEventListener('storage', follow, { signal: ended });
  }

  markIssues(versions: [id: number, version: Version][]): void {
    const { issues } = this.current.peek();
    const moved = versions.filter(([id, version]) => !includes(issues[id], version));
    if (moved.length === 0) return;
    this.#change(({ issues }) => {
      for (const [id, [time, comments]] of moved) {
        const [oldTime, oldComments] = issues[id] ?? [0, 0];
        issues[id] = [Math.max(time, oldTime), Math.max(comments, oldComments)];
      }
    });
  }

  markFirstSeen(list: string, time: number): void {
    this.#change(({ firstSeen }) => void (firstSeen[list] ??= time));
  }

  markRepository(repo: string, time: number): void {
    this.#change(({ allRead }) => void (allRead[repo] = Math.max(time, allRead[repo] ?? 0)));
  }

  #change(edit: (marks: Marks) => void): void {
    if (this.#ended.aborted) return;
    // Another tab may have written, and its event may not have arrived yet.
    const marks = this.#load();
    edit(marks);
    const dropped = dropOldest(marks.issues, MAX_ISSUES, ([time]) => time);
    marks.horizon = Math.max(marks.horizon, dropped);
    dropOldest(marks.firstSeen, MAX_LISTS, (time) => time);
    dropOldest(marks.allRead, MAX_LISTS, (time) => time);
    writePreference(this.#key, JSON.stringify(marks));
    this.current.value = marks;
  }

  #load(): Marks {
    const stored = jsonIn(readPreference(this.#key));
    // Starting afresh marks nothing as unread.
    return isMarks(stored) ? stored : { issues: {}, firstSeen: {}, allRead: {}, horizon: 0 };
  }
}

/** Whether someone who has read as far as `mark` has seen `version`. */
export function includes(mark: Version | undefined, [time, comments]: Version): boolean {
  return mark !== undefined && time <= mark[0] && comments <= mark[1];
}

function isMarks(value: unknown): value is Marks {
  if (!isRecord(value) || !isRecord(value.issues)) return false;
  const { issues, firstSeen, allRead, horizon } = value;
  const hasVersions = Object.values(issues).every(Array.isArray);
  return hasVersions && isRecord(firstSeen) && isRecord(allRead) && typeof horizon === 'number';
}

/** Returns the time of the latest entry that it dropped, or 0. */
function dropOldest<T>(entries: Record<string, T>, limit: number, timeOf: (entry: T) => number) {
  const all = Object.entries(entries);
  if (all.length <= limit) return 0;
  const dropped = all.sort(([, a], [, b]) => timeOf(b) - timeOf(a)).slice(limit);
  for (const [key] of dropped) delete entries[key];
  return timeOf(dropped[0]![1]);
}
