import * as accounts from '../../resources/practice-accounts.ts';
import { sameName, type RepositorySettings } from './model.ts';
import { Repository } from './repository.ts';

/** Everything on one practice GitHub. */
export class World {
  readonly repositories: Repository[] = [];
  /** Logins by token. */
  readonly tokens = new Map([
    [accounts.PRACTICE_TOKEN, accounts.PRACTICE_LOGIN],
    [accounts.RENEWED_TOKEN, accounts.PRACTICE_LOGIN],
    [accounts.OTHER_TOKEN, accounts.OTHER_LOGIN],
  ]);
  readonly now: () => number;
  // GitHub's ids no longer fit in 32 bits.
  #lastId = 2 ** 32;
  #lastRepositoryId = 7000;

  constructor(now: () => number) {
    this.now = now;
  }

  timestamp(): number {
    return Math.floor(this.now() / 1000) * 1000;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  addRepository(fullName: string, settings: Partial<RepositorySettings> = {}): Repository {
    if (sameName(this.find(fullName)?.fullName ?? null, fullName)) {
      throw new Error(`${fullName} already exists.`);
    }
    const repository = new Repository(this, ++this.#lastRepositoryId, fullName, settings);
    this.repositories.push(repository);
    return repository;
  }

  /** By its name in any letter case, or else by a name that it once had. */
  find(name: string): Repository | undefined {
    return (
      this.repositories.find(({ fullName }) => sameName(fullName, name)) ??
      this.repositories.find(({ formerNames }) => formerNames.some((old) => sameName(old, name)))
    );
  }
}
