import { isFailure } from '../../github/failure.ts';
import { isRecord, parseIssues } from '../../github/shapes.ts';
import type { Issue, IssueState } from '../../github/types.ts';
import type { MY_FILTERS } from '../types.ts';
import { freshPages } from './pages.ts';
import type { Reader } from './reader.ts';

const QUALIFIERS = { assigned: 'assignee', created: 'author', mentioned: 'mentions' };

/** `GET /issues` leaves out projects that the user does not belong to. Only a search finds those. */
export class MySearch {
  readonly #reader: Reader;
  #limitedUntil = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Resolves with undefined if GitHub will not search now, which is no reason to fail the list. */
  async find(filter: (typeof MY_FILTERS)[number], state: IssueState): Promise<Issue[] | undefined> {
    const login = this.#reader.session.user?.login;
    if (!login || Date.now() < this.#limitedUntil) return undefined;
    const query = `is:issue is:${state} ${QUALIFIERS[filter]}:${login} -user:${login}`;
    const path = `/search/issues?q=${encodeURIComponent(query)}&sort=created&per_page=100`;
    try {
      const { data } = await freshPages(this.#reader, path, (raw) =>
        parseIssues(isRecord(raw) && raw.items),
      );
      // GitHub's search index lags, so a result may have changed since it matched.
      const isAssigned = ({ assignees }: Issue) => assignees.some((user) => user.login === login);
      return data.filter(
        (issue) => issue.state === state && (filter !== 'assigned' || isAssigned(issue)),
      );
    } catch (error) {
      if (!isFailure(error, 'rate-limit', 'forbidden', 'invalid', 'not-found')) throw error;
      this.#limitedUntil = error.retryAt ?? 0;
      return undefined;
    }
  }
}
