import type { Issue, IssueComment, Label, User } from '../github/types.ts';
import { compress, decompress } from './compression.ts';
import { matches } from './filter.ts';
import { inOrder } from './order.ts';
import type { Query } from './query.ts';
import { toSearchable, withPending, type Passage, type Searchable } from './searchable.ts';

/** This much text is held as it is: about 12,000 issues with two comments each. */
const PLAIN_CHARACTERS = 36_000_000;

export interface Facets {
  labels: Label[];
  assignees: User[];
}

/** Issues that have given up their passages, which are compressed here in the same order. */
interface Pack {
  items: Searchable[];
  passages: ArrayBuffer;
}

/**
 * One repository's issues, in memory and ready to search. A search simply scans them: an inverted
 * index took longer to build and more memory, and could not say where a word was.
 */
export class IssueIndex {
  readonly #items = new Map<number, Searchable>();
  readonly #packs: Pack[] = [];
  readonly #shared = new Map<string, unknown>();
  #room: number;

  constructor(plainCharacters = PLAIN_CHARACTERS) {
    this.#room = plainCharacters;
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
    const item = toSearchable({ ...issue, ...shared }, comments);
    this.delete(issue.number);
    this.#items.set(issue.number, item);
    this.#room -= charactersIn(item);
    return item;
  }

  delete(number: number): void {
    const item = this.#items.get(number);
    if (item) this.#room += charactersIn(item);
    this.#items.delete(number);
  }

  /** If these new items have overfilled the index, it compresses their text. */
  async makeRoom(items: Searchable[]): Promise<void> {
    if (this.#room >= 0 || items.length === 0) return;
    this.#packs.push({ items, passages: await compress(items.map(({ passages }) => passages)) });
    for (const item of items) {
      this.#room += charactersIn(item);
      item.passages = [];
    }
  }

  /** The matches that need no pack opened. `pending` are comments that GitHub does not have yet. */
  search(query: Query, pending: IssueComment[] = []): Searchable[] {
    const found = [];
    for (const item of this.#items.values()) {
      if (query.needsText && item.passages.length === 0) continue;
      if (matches(withPending(item, pending), query)) found.push(item);
    }
    return found;
  }

  /** The other matches, a pack at a time. They come without their passages. */
  async *searchPacks(query: Query, pending: IssueComment[] = []): AsyncGenerator<Searchable[]> {
    for (const pack of query.needsText ? this.#packs : []) {
      const all = await decompress<Passage[][]>(pack.passages);
      yield pack.items.filter((item, at) => {
        const opened = { ...item, passages: all[at] ?? [] };
        return this.#isCurrent(item) && matches(withPending(opened, pending), query);
      });
    }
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

  /** A pack goes on holding an issue that has since been replaced or deleted. */
  #isCurrent(item: Searchable): boolean {
    return this.#items.get(item.issue.number) === item;
  }

  /** Thousands of issues have the same people and labels, and need only one copy of each. */
  #share<T>(value: T): T {
    const key = JSON.stringify(value);
    if (!this.#shared.has(key)) this.#shared.set(key, value);
    return this.#shared.get(key) as T;
  }
}

function charactersIn({ passages }: Searchable): number {
  return passages.reduce((sum, { text, folded = '' }) => sum + text.length + folded.length, 0);
}
