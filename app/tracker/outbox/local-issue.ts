import type { Issue, User } from '../github/types.ts';
import type { NewIssue } from './entry.ts';
import { withHiddenId } from './hidden-id.ts';

interface Origin {
  id: number;
  author: User;
  writtenAt: number;
  hiddenIds: string[];
}

/** A placeholder for a new issue until GitHub has it. Its id and number are the entry's id, negated. */
export function localIssue(change: NewIssue, origin: Origin): Issue {
  const { repo, title, body, labels, assignees } = change;
  const time = new Date(origin.writtenAt).toISOString();
  return {
    id: -origin.id,
    number: -origin.id,
    repo,
    title,
    body: withHiddenId(body, origin.hiddenIds.at(-1)),
    state: 'open',
    stateReason: null,
    locked: false,
    author: origin.author,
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
