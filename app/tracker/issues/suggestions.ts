/** What `@` and `#` can be completed to. It reads only what is saved, so it costs no request. */
import { isRepoName, sameName } from '../github/names.ts';
import type { IssueSummary, User } from '../github/types.ts';
import { distinct, savedChoices } from './choices.ts';
import { savedCopies, type Stores } from './stores.ts';

const MAX_SUGGESTIONS = 6;
/** How many of a kept repository's newest open issues, and of its closed ones, are looked through. */
const NEWEST = { offset: 0, limit: 300 };

/** Suggestions for text that is written in `repo`, on the issue `number` if there is one. */
export class Suggestions {
  readonly #stores: Stores;
  readonly #repo: string;
  readonly #number: number;
  #listed: Promise<IssueSummary[]> | undefined;
  #people: Promise<User[]> | undefined;

  constructor(stores: Stores, repo: string, number = 0) {
    this.#stores = stores;
    this.#repo = repo;
    this.#number = number;
  }

  async people(typed: string): Promise<User[]> {
    if (!isRepoName(this.#repo)) return [];
    const people = await (this.#people ??= this.#readPeople());
    return matchingPeople(people, typed);
  }

  async issues(typed: string): Promise<IssueSummary[]> {
    if (!isRepoName(this.#repo)) return [];
    const [listed, older] = await Promise.all([this.#readListed(), this.#search(typed)]);
    return matchingIssues([...listed, ...older], typed);
  }

  /** Those in the thread come first, and the user is left out. */
  async #readPeople(): Promise<User[]> {
    const { cached } = this.#stores;
    const address = { repo: this.#repo, number: this.#number };
    const threads = this.#number > 0 ? await savedCopies(this.#stores, address) : [];
    const peopleOn = (issue?: IssueSummary) => (issue ? [issue.author, ...issue.assignees] : []);
    const people = [
      ...threads
        .flatMap(({ comments }) => comments?.data.toReversed() ?? [])
        .map(({ author }) => author),
      ...threads.flatMap(({ issue }) => peopleOn(issue?.data)),
      ...((await savedChoices(cached.reader, this.#repo, 'assignees')) as User[]),
      ...(await this.#readListed()).flatMap(peopleOn),
    ];
    const others = people
      .filter((user) => user !== null)
      .filter(({ login }) => login !== cached.login);
    return distinct(others);
  }

  #readListed(): Promise<IssueSummary[]> {
    const read = async (state: 'open' | 'closed') => {
      const feeds = this.#stores.cached.feedsCovering(this.#repo, state);
      await Promise.all(feeds.map(({ restored }) => restored));
      const cached = feeds.flatMap((feed) => feed.state.peek().issues);
      const here = cached.filter(({ repo }) => sameName(repo, this.#repo));
      return [...(await this.#searchKept(`is:${state}`)), ...here];
    };
    return (this.#listed ??= Promise.all([read('open'), read('closed')]).then((lists) =>
      lists.flat(),
    ));
  }

  /** Reaches what no list has: an issue that was opened by its number, or an older kept one. */
  async #search(typed: string): Promise<IssueSummary[]> {
    if (/^\d+$/.test(typed)) {
      const threads = await savedCopies(this.#stores, { repo: this.#repo, number: Number(typed) });
      return threads.flatMap(({ issue }) => issue?.data ?? []);
    }
    return /^[\p{L}\p{N}]{2,}$/u.test(typed) ? this.#searchKept(`${typed} in:title`) : [];
  }

  async #searchKept(query: string): Promise<IssueSummary[]> {
    const { kept } = this.#stores;
    if (!kept.nameOf(this.#repo)) return [];
    const found = await kept.repositories.search(this.#repo, query, NEWEST).catch(() => undefined);
    return found?.issues ?? [];
  }
}

/** The login that was typed in full comes first, and then those that start with it. */
export function matchingPeople(people: User[], typed: string): User[] {
  const text = typed.toLowerCase();
  return best(people, ({ login }) => {
    const name = login.toLowerCase();
    return [name === text, name.startsWith(text), name.includes(text)];
  });
}

/** Digits match the start of a number. Other text matches a title, best at the start of a word. */
export function matchingIssues(issues: IssueSummary[], typed: string): IssueSummary[] {
  const text = typed.toLowerCase();
  const once = [...new Map(issues.map((issue) => [issue.number, issue])).values()];
  return best(once, ({ number, title }) =>
    /^\d+$/.test(text)
      ? [String(number) === text, String(number).startsWith(text)]
      : [` ${title.toLowerCase()}`.includes(` ${text}`), title.toLowerCase().includes(text)],
  );
}

/** Orders items by the first of their tests that passes, and drops those that pass none. */
function best<T>(items: T[], tests: (item: T) => boolean[]): T[] {
  return items
    .map((item) => ({ item, rank: tests(item).indexOf(true) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ item }) => item);
}
