import type { Issue, IssueComment } from '../../github/types.ts';
import type { Receipt } from '../../outbox/entry.ts';
import { LOGGED_REVISIONS } from './changes.ts';
import { startingWith, STORES, toStored, type Database, type Writing } from './database.ts';
import type { Plan } from './sync/plan.ts';
import type { KeptRepository } from './types.ts';

/** The repository was stopped or removed, perhaps in another tab. */
export class Halted extends Error {}

/** Changes one repository in a single transaction: all of it is saved, or none. */
export async function editKept<T>(
  database: Database,
  id: number,
  change: (edit: Edit) => T | Promise<T>,
): Promise<T> {
  const transaction = database.transaction(STORES, 'readwrite', { durability: 'relaxed' });
  const ended = transaction.done.then(
    () => true,
    () => false,
  );
  try {
    const [kept, plan] = await Promise.all([
      transaction.objectStore('repositories').get(id),
      transaction.objectStore('plans').get(id),
    ]);
    if (!kept || !plan) throw new Halted();
    const edit = new Edit(transaction, kept, plan);
    const result = await change(edit);
    await edit.finish();
    await transaction.done;
    return result;
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    await ended;
    // When the disk fills, requests report only that they were aborted. The transaction says why.
    throw transaction.error ?? error;
  }
}

export async function removeKept(database: Database, id: number): Promise<void> {
  const transaction = database.transaction(STORES, 'readwrite');
  const keys = (store: string) =>
    store === 'repositories' || store === 'plans' ? id : startingWith(id);
  await Promise.all([
    ...STORES.map((store) => transaction.objectStore(store).delete(keys(store))),
    transaction.done,
  ]);
}

/** Keeps the counts, the size and the log of changes in step with the data. */
export class Edit {
  /** Changes to these two are saved with the rest. */
  readonly kept: KeptRepository;
  readonly plan: Plan;
  readonly #transaction: Writing;
  readonly #touched = new Set<number>();

  constructor(transaction: Writing, kept: KeptRepository, plan: Plan) {
    this.#transaction = transaction;
    this.kept = kept;
    this.plan = plan;
  }

  async issue(number: number): Promise<Issue | undefined> {
    return (await this.#transaction.objectStore('issues').get([this.kept.id, number]))?.issue;
  }

  /** The numbers of the issues last updated in a range of times, which may be open-ended. */
  async updatedWithin(from: string, before: string | null): Promise<number[]> {
    if (before !== null && from >= before) return [];
    const { id } = this.kept;
    const range = IDBKeyRange.bound([id, from], [id, before ?? []], false, true);
    const keys = await this.#transaction.objectStore('issues').index('updated').getAllKeys(range);
    return keys.map(([, number]) => number);
  }

  /** Never puts an older version over a newer one. Returns what was there before each issue. */
  saveIssues(issues: Issue[]): Promise<(Issue | undefined)[]> {
    const latest = new Map(issues.map((issue) => [issue.number, issue]));
    return Promise.all(
      issues.map(async (issue) => {
        const before = await this.issue(issue.number);
        const current =
          latest.get(issue.number) === issue && issue.updatedAt >= (before?.updatedAt ?? '');
        if (current) await this.#replaceIssue(issue.number, before, issue);
        return before;
      }),
    );
  }

  /** Pull requests are kept only to be shown when linked, so they are not counted or logged. */
  async savePulls(pulls: Issue[]): Promise<void> {
    const store = this.#transaction.objectStore('pulls');
    const latest = new Map(pulls.map((pull) => [pull.number, pull]));
    await Promise.all(
      [...latest.values()].map(async (pull) => {
        const before = await store.get([this.kept.id, pull.number]);
        if (before && before.updatedAt > pull.updatedAt) return;
        this.kept.bytes += JSON.stringify(pull).length - (JSON.stringify(before)?.length ?? 0);
        await store.put(pull, [this.kept.id, pull.number]);
      }),
    );
  }

  /** For what GitHub says of one issue when asked directly. Without `issue`, it is gone. */
  async setIssue(number: number, issue?: Issue): Promise<void> {
    await this.#replaceIssue(number, await this.issue(number), issue);
    if (!issue) await this.changeComments(number, () => []);
  }

  /** Passes over comments on pull requests, and on issues that have not arrived yet. */
  async saveComments(comments: IssueComment[]): Promise<void> {
    const numbers = new Set(comments.map(({ issueNumber }) => issueNumber));
    await Promise.all(
      [...numbers].map(async (number) => {
        if (!(await this.#transaction.objectStore('issues').getKey([this.kept.id, number]))) return;
        const arrived = comments.filter(({ issueNumber }) => issueNumber === number);
        await this.changeComments(number, (before) => latestOf([...before, ...arrived]));
      }),
    );
  }

  /** Stores a write that GitHub has confirmed, and drops the comments that it removed. */
  async saveReceipt({ issue, comment, twins: removed }: Receipt): Promise<void> {
    if (comment) await this.saveComments([comment]);
    else if (issue.pullRequest) await this.savePulls([issue]);
    else await this.saveIssues([issue]);
    await this.changeComments(issue.number, (all) => all.filter(({ id }) => !removed.includes(id)));
  }

  async changeComments(
    number: number,
    change: (before: IssueComment[]) => IssueComment[],
  ): Promise<void> {
    const store = this.#transaction.objectStore('comments');
    const before = await store.get([this.kept.id, number]);
    const after = change(before ?? []).toSorted(
      (a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt) || a.id - b.id,
    );
    if (!this.#noteChange(number, before, after.length > 0 ? after : undefined)) return;
    this.kept.comments += after.length - (before?.length ?? 0);
    await (after.length > 0
      ? store.put(after, [this.kept.id, number])
      : store.delete([this.kept.id, number]));
  }

  async finish(): Promise<void> {
    const { kept, plan } = this;
    const changes = this.#transaction.objectStore('changes');
    const writes: Promise<unknown>[] = [];
    if (this.#touched.size > 0) {
      kept.revision++;
      writes.push(changes.put([...this.#touched], [kept.id, kept.revision]));
      writes.push(changes.delete([kept.id, kept.revision - LOGGED_REVISIONS]));
    }
    writes.push(this.#transaction.objectStore('repositories').put(kept));
    writes.push(this.#transaction.objectStore('plans').put(plan, kept.id));
    await Promise.all(writes);
  }

  async #replaceIssue(number: number, before?: Issue, after?: Issue): Promise<void> {
    if (!this.#noteChange(number, before, after)) return;
    if (before) this.kept[before.state]--;
    if (after) this.kept[after.state]++;
    const { id } = this.kept;
    const store = this.#transaction.objectStore('issues');
    await (after ? store.put(toStored(id, after), [id, number]) : store.delete([id, number]));
  }

  /** Notes a change to an issue, and returns false if it is no change at all. */
  #noteChange(number: number, before?: object, after?: object): boolean {
    const [was = '', is = ''] = [before, after].map((value) => value && JSON.stringify(value));
    if (was === is) return false;
    this.kept.bytes += is.length - was.length;
    this.#touched.add(number);
    return true;
  }
}

function latestOf(comments: IssueComment[]): IssueComment[] {
  const byId = new Map<number, IssueComment>();
  for (const comment of comments) {
    if (comment.updatedAt >= (byId.get(comment.id)?.updatedAt ?? '')) byId.set(comment.id, comment);
  }
  return [...byId.values()];
}
