import type { Comment, Dated, Issue } from './model.ts';

export type Order = 'createdAt' | 'updatedAt';

/** Records by key, with their sorted orders remembered until the next change. */
class Table<T extends Dated> {
  readonly #rows: Map<number, T>;
  #sorted: Partial<Record<Order, T[]>> = {};

  constructor(from?: Table<T>) {
    this.#rows = new Map(from ? from.#rows : []);
  }

  get(key: number): T | undefined {
    return this.#rows.get(key);
  }

  set(key: number, row: T): void {
    this.#rows.set(key, row);
    this.#sorted = {};
  }

  delete(key: number): void {
    this.#rows.delete(key);
    this.#sorted = {};
  }

  /** Oldest first. */
  sorted(order: Order): readonly T[] {
    return (this.#sorted[order] ??= [...this.#rows.values()].sort(oldestFirst(order)));
  }
}

export function oldestFirst(order: Order): (a: Dated, b: Dated) => number {
  return (a, b) => a[order] - b[order] || a.id - b.id;
}

/** A repository's issues (by number) and comments (by id) at one moment. */
export class Contents {
  readonly issues: Table<Issue>;
  readonly comments: Table<Comment>;
  readonly #threads: Map<number, readonly number[]>;

  constructor(from?: Contents) {
    this.issues = new Table(from?.issues);
    this.comments = new Table(from?.comments);
    this.#threads = new Map(from ? from.#threads : []);
  }

  commentsOn(number: number): Comment[] {
    return (this.#threads.get(number) ?? []).flatMap((id) => this.comments.get(id) ?? []);
  }

  addComment(comment: Comment): void {
    const earlier = this.#threads.get(comment.issueNumber) ?? [];
    this.#threads.set(comment.issueNumber, [...earlier, comment.id]);
    this.comments.set(comment.id, comment);
  }
}
