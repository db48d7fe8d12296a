import type { Issue, IssueComment, Label, User } from '../github/types.ts';
import { matching } from './filter.ts';
import { inOrder, NEWEST_FIRST, type Sort } from './order.ts';
import type { Query } from './query.ts';
import { toSearchable, withComments, type Searchable } from './searchable.ts';

export interface Facets {
  labels: Label[];
  assignees: User[];
}

/**
 * One repository's issues, in memory and ready to search. A search simply scans them: an inverted
 * index took longer to build and more memory, and could not say where a word was.
 */
export class IssueIndex {
  readonly #items = new Map<number, Searchable>();
  readonly #shared = new Map<string, unknown>();
  #sorted: { by: string; items: Searchable[] } | undefined;

  set(issue: Issue, comments: IssueComment[]): void {
    const { author, labels, assignees } = issue;
    const shared = {
      author: this.#share(author),
      labels: this.#share(labels),
      assignees: this.#share(assignees),
    };
    this.#items.set(issue.number, toSearchable({ ...issue, ...shared }, comments));
    this.#sorted = undefined;
  }

  delete(number: number): void {
    if (this.#items.delete(number)) this.#sorted = undefined;
  }

  /** Every match, in the query's order. `pending` are comments that GitHub does not have yet. */
  search(query: Query, pending: readonly IssueComment[] = []): Searchable[] {
    const items = this.#inOrder(query.sort ?? NEWEST_FIRST);
    if (pending.length === 0) return matching(items, query);
    const commented = new Set(pending.map(({ issueNumber }) => issueNumber));
    const withPending = (item: Searchable) => {
      const { number } = item.issue;
      if (!commented.has(number)) return item;
      return withComments(
        item,
        pending.filter(({ issueNumber }) => issueNumber === number),
      );
    };
    return matching(items.map(withPending), query);
  }

  /** The labels and assignees that are in use, each as the latest issue to change has it. */
  facets(): Facets {
    const labels = new Map<string, Label>();
    const assignees = new Map<string, User>();
    for (const { issue } of this.#inOrder({ by: 'updated', ascending: true })) {
      for (const label of issue.labels) labels.set(label.name, label);
      for (const user of issue.assignees) assignees.set(user.login, user);
    }
    return { labels: [...labels.values()], assignees: [...assignees.values()] };
  }

  #inOrder(sort: Sort): Searchable[] {
    const by = JSON.stringify(sort);
    if (this.#sorted?.by !== by) {
      const compare = inOrder(sort);
      const items = [...this.#items.values()].sort((a, b) => compare(a.issue, b.issue));
      this.#sorted = { by, items };
    }
    return this.#sorted.items;
  }

  /** Thousands of issues have the same people and labels, and need only one copy of each. */
  #share<T>(value: T): T {
    const key = JSON.stringify(value);
    if (!this.#shared.has(key)) this.#shared.set(key, value);
    return this.#shared.get(key) as T;
  }
}
