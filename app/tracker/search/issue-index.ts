import type { Issue, IssueComment, Label, User } from '../github/types.ts';
import { abridge, doubtAbout } from './abridged.ts';
import { matches } from './filter.ts';
import { inOrder } from './order.ts';
import type { Query } from './query.ts';
import { toSearchable, withPending, type Searchable } from './searchable.ts';

export interface Facets {
  labels: Label[];
  assignees: User[];
}

export interface Sifted {
  found: Searchable[];
  /** Abridged items that may match or not. Their whole text has to be searched. */
  doubtful: Searchable[];
}

/**
 * One repository's issues, in memory and ready to search. A search simply scans them: an inverted
 * index took longer to build and more memory, and could not say where a word was.
 */
export class IssueIndex {
  readonly isAbridged: boolean;
  readonly #items = new Map<number, Searchable>();
  readonly #shared = new Map<string, unknown>();

  constructor({ isAbridged = false } = {}) {
    this.isAbridged = isAbridged;
  }

  has(number: number): boolean {
    return this.#items.has(number);
  }

  set(issue: Issue, comments: IssueComment[]): Searchable {
    const { state, stateReason, author, labels, assignees } = issue;
    const shared = {
      state: this.#share(state),
      stateReason: this.#share(stateReason),
      author: this.#share(author),
      labels: this.#share(labels),
      assignees: this.#share(assignees),
    };
    const whole = toSearchable({ ...issue, ...shared }, comments);
    const item = this.isAbridged ? abridge(whole) : whole;
    this.#items.set(issue.number, item);
    return item;
  }

  delete(number: number): void {
    this.#items.delete(number);
  }

  /** `pending` are comments that GitHub does not have yet. It searches all, or only `among`. */
  search(query: Query, pending: IssueComment[] = [], among?: Searchable[]): Sifted {
    const sifted: Sifted = { found: [], doubtful: [] };
    const isDoubtful = this.isAbridged ? doubtAbout(query.texts) : undefined;
    for (const item of among ?? this.#items.values()) {
      if (isDoubtful?.(item)) sifted.doubtful.push(item);
      else if (matches(withPending(item, pending), query)) sifted.found.push(item);
    }
    return sifted;
  }

  /** The labels and assignees that are in use, each as the latest issue to change has it. */
  facets(): Facets {
    const labels = new Map<string, Label>();
    const assignees = new Map<string, User>();
    const issues = [...this.#items.values()].map(({ issue }) => issue);
    for (const issue of issues.sort(inOrder({ by: 'updated', ascending: true }))) {
      for (const label of issue.labels) labels.set(label.name, label);
      for (const user of issue.assignees) assignees.set(user.login, user);
    }
    return { labels: [...labels.values()], assignees: [...assignees.values()] };
  }

  /** Thousands of issues have the same people and labels, and need only one copy of each. */
  #share<T>(value: T): T {
    const key = JSON.stringify(value);
    if (!this.#shared.has(key)) this.#shared.set(key, value);
    return this.#shared.get(key) as T;
  }
}
