import type { Issue, IssueComment, IssueSummary } from '../github/types.ts';
import { foldIfNeeded, withoutHtmlComments } from './text.ts';

export const FIELDS = ['title', 'body', 'comments'] as const;
export type Field = (typeof FIELDS)[number];

/** One text that a search looks through: a title, a description or a comment. */
export interface Passage {
  field: Field;
  /** As it was written, so that a snippet can be cut from it. */
  text: string;
  folded: string | undefined;
  /** These two are set for a comment. */
  commentId?: number;
  commenter?: string;
}

/** An issue, made ready to search. */
export interface Searchable {
  issue: IssueSummary;
  passages: Passage[];
  /** The last term that was found in no passage. No term that contains it can be found either. */
  lacks: string | undefined;
  /** The last term that was found in a passage. */
  has: string | undefined;
}

export function toSearchable(issue: Issue, comments: readonly IssueComment[]): Searchable {
  const { body, ...summary } = issue;
  const passages = [passage('title', issue.title), passage('body', withoutHtmlComments(body))];
  return withComments({ issue: summary, passages, lacks: undefined, has: undefined }, comments);
}

/** Gives a copy of the item its share of the comments that were written, edited or deleted here. */
export function withPending(item: Searchable, pending: readonly IssueComment[]): Searchable {
  if (pending.length === 0) return item;
  const own = pending.filter(({ issueNumber }) => issueNumber === item.issue.number);
  if (own.length === 0) return item;
  const passages = item.passages.filter(({ commentId }) => !own.some(({ id }) => id === commentId));
  return withComments({ ...item, passages }, own);
}

function withComments(
  { issue, passages }: Searchable,
  comments: readonly IssueComment[],
): Searchable {
  const undeleted = comments.filter(({ body }) => body !== '');
  const added = undeleted.map(({ id, author, body }): Passage => {
    const text = withoutHtmlComments(body);
    const commenter = author?.login ?? 'ghost';
    return { field: 'comments', text, folded: foldIfNeeded(text), commentId: id, commenter };
  });
  return { issue, passages: passages.concat(added), lacks: undefined, has: undefined };
}

export function isIn(pattern: RegExp, { text, folded }: Passage): boolean {
  return pattern.test(folded ?? text);
}

function passage(field: Field, text: string): Passage {
  return { field, text, folded: foldIfNeeded(text) };
}
