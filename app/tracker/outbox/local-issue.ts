import type { Issue } from '../github/types.ts';
import type { Entry, NewIssue } from './entry.ts';
import { withHiddenId } from './hidden-id.ts';

/** A placeholder for a new issue until GitHub has it. Its id and number are the entry's id, negated. */
export function localIssue(change: NewIssue, entry: Omit<Entry, 'issue'>): Issue {
  const { repo, title, body, labels, assignees } = change;
  const time = new Date(entry.writtenAt).toISOString();
  return {
    id: -entry.id,
    number: -entry.id,
    repo,
    title,
    body: withHiddenId(body, entry.hiddenIds.at(-1)),
    state: 'open',
    stateReason: null,
    locked: false,
    author: entry.author,
    labels,
    assignees,
    milestone: null,
    commentCount: 0,
    createdAt: time,
    updatedAt: time,
    closedAt: null,
    url: '',
  };
}

/** Returns `seen` with the id, number, address and dates of `actual`. */
export function readdress(seen: Issue, actual: Issue): Issue {
  const { id, number, repo, url, createdAt, updatedAt } = actual;
  return { ...seen, id, number, repo, url, createdAt, updatedAt };
}
