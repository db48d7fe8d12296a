/** Each `parse` function checks raw JSON, and throws a `malformed` failure if it is not right. */
import { GitHubFailure } from './failure.ts';
import { REACTIONS } from './types.ts';
import type {
  Issue,
  IssueComment,
  Label,
  Repository,
  User,
  Reaction,
  ReactionCounts,
} from './types.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns undefined if there is no text, or if it is not JSON. */
export function jsonIn(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

export function parseList<T>(raw: unknown, parseItem: (item: unknown) => T): T[] {
  return Array.isArray(raw) ? raw.map(parseItem) : malformed();
}

/** GitHub's lists of issues include pull requests. This leaves them out. */
export function parseIssues(raw: unknown): Issue[] {
  return parseList(raw, record)
    .filter((item) => !item.pull_request)
    .map(parseIssue);
}

export function parseIssue(raw: unknown): Issue {
  const issue = record(raw);
  const closer = issue.state === 'closed' ? optionalUser(issue.closed_by) : null;
  return {
    id: integer(issue.id),
    repo: text(issue.repository_url).split('/').slice(-2).join('/'),
    number: integer(issue.number),
    title: text(issue.title),
    body: optionalText(issue.body) ?? '',
    state: text(issue.state) === 'closed' ? 'closed' : 'open',
    stateReason: optionalText(issue.state_reason),
    locked: issue.locked === true,
    author: optionalUser(issue.user),
    labels: parseList(issue.labels ?? [], parseLabel),
    assignees: parseList(issue.assignees ?? [], optionalUser).filter((user) => user !== null),
    milestone: isRecord(issue.milestone) ? optionalText(issue.milestone.title) : null,
    commentCount: integer(issue.comments ?? 0),
    ...reactionsOf(issue),
    createdAt: time(issue.created_at),
    updatedAt: time(issue.updated_at),
    closedAt: optionalText(issue.closed_at),
    ...(closer && { closedBy: closer.login }),
    url: webUrl(issue.html_url),
    ...(isRecord(issue.pull_request) && {
      pullRequest: { merged: Boolean(issue.pull_request.merged_at) },
    }),
  };
}

export function parseComments(raw: unknown): IssueComment[] {
  return parseList(raw, parseComment);
}

export function parseComment(raw: unknown): IssueComment {
  const comment = record(raw);
  return {
    id: integer(comment.id),
    issueNumber: integer(Number(text(comment.issue_url).split('/').at(-1))),
    body: optionalText(comment.body) ?? '',
    ...reactionsOf(comment),
    author: optionalUser(comment.user),
    createdAt: time(comment.created_at),
    updatedAt: time(comment.updated_at),
    url: webUrl(comment.html_url),
    ...(isRecord(comment.minimized) && {
      minimized: { reason: optionalText(comment.minimized.reason) },
    }),
  };
}

export function parseReactions(raw: unknown): Reaction[] {
  return parseList(raw, parseReaction);
}

export function parseReaction(raw: unknown): Reaction {
  const reaction = record(raw);
  const name = text(reaction.content) as Reaction['name'];
  return { id: integer(reaction.id), name, author: optionalUser(reaction.user) };
}

export function parseUser(raw: unknown): User {
  const user = record(raw);
  return { id: integer(user.id), login: text(user.login), avatarUrl: webUrl(user.avatar_url) };
}

export function parseLabel(raw: unknown): Label {
  const label = typeof raw === 'string' ? { name: raw } : record(raw);
  return {
    name: text(label.name),
    color: optionalText(label.color)?.match(/^[\da-f]{6}$/i)?.[0] ?? null,
    description: optionalText(label.description),
  };
}

export function parseRepository(raw: unknown): Repository {
  const repository = record(raw);
  return {
    id: integer(repository.id),
    repo: text(repository.full_name),
    description: optionalText(repository.description),
    private: repository.private === true,
    archived: repository.archived === true,
    hasIssues: repository.has_issues !== false,
    ...(isRecord(repository.permissions) && { access: accessFrom(repository.permissions) }),
  };
}

function reactionsOf({ reactions }: Record<string, unknown>): { reactions?: ReactionCounts } {
  if (!isRecord(reactions) || !reactions.total_count) return {};
  const given = REACTIONS.filter((name) => reactions[name]);
  return { reactions: Object.fromEntries(given.map((name) => [name, integer(reactions[name])])) };
}

function accessFrom({ push, triage }: Record<string, unknown>): Repository['access'] {
  if (push) return 'push';
  return triage ? 'triage' : 'read';
}

export function optionalUser(raw: unknown): User | null {
  return isRecord(raw) && raw.login ? parseUser(raw) : null;
}

export function record(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : malformed();
}

export function text(value: unknown): string {
  return typeof value === 'string' ? value : malformed();
}

export function optionalText(value: unknown): string | null {
  return typeof value === 'string' ? value : null;
}

function integer(value: unknown): number {
  return typeof value === 'number' && Number.isInteger(value) ? value : malformed();
}

export function time(value: unknown): string {
  return Number.isNaN(Date.parse(text(value))) ? malformed() : text(value);
}

/** These end up in links, where a `javascript:` URL would run. */
function webUrl(value: unknown): string {
  return typeof value === 'string' && /^https?:\/\//.test(value) ? value : '';
}

function malformed(): never {
  throw new GitHubFailure('malformed');
}
