import * as v from 'valibot';
import { parseJson } from '../../server/text.ts';
import { sameName, type Comment, type Issue } from '../model.ts';
import { invalid, Refusal } from '../refusal.ts';
import type { Renderer } from '../render.ts';
import type { Repository } from '../repository.ts';
import type { World } from '../world.ts';

/** A request whose token has been checked. */
export interface Call {
  method: string;
  path: string;
  query: URLSearchParams;
  params: Partial<Record<string, string>>;
  body: Buffer;
  login: string | null;
  world: World;
  render: Renderer;
  repository?: Repository;
}

export type RepositoryCall = Call & { repository: Repository };
export type IssueCall = RepositoryCall & { issue: Issue };
export type CommentCall = IssueCall & { comment: Comment };

export interface Answer {
  status?: number;
  value?: unknown;
  headers?: Record<string, string>;
}

/**
 * Handlers by "METHOD /path". `:repo`, `:issue` and `:comment` stand for the whole path of one,
 * which the router looks up and adds to the call.
 */
export interface Routes {
  [route: `${string} /${string}`]: (call: Call) => Answer;
  [route: `${string} :repo${string}`]: (call: RepositoryCall) => Answer;
  [route: `${string} :issue${string}`]: (call: IssueCall) => Answer;
  [route: `${string} :comment${string}`]: (call: CommentCall) => Answer;
}

export function signedIn({ login }: Call): string {
  if (login === null) throw new Refusal(401, 'Requires authentication');
  return login;
}

/** The call's URL, with its repository named by id. */
export function canonicalUrl(call: Call, { id }: Repository, path = call.path): string {
  const rest = path.replace(/^\/(repos\/[^/]+|repositories)\/[^/]+/, '');
  const query = call.query.size > 0 ? `?${call.query.toString()}` : '';
  return `${call.render.api}/repositories/${id}${rest}${query}`;
}

export function requireIssuesEnabled({ settings }: Repository): void {
  if (!settings.hasIssues) throw new Refusal(410, 'Issues are disabled for this repo');
}

/** Without an `author`, only push access will do. */
export function requirePushOrAuthor(call: RepositoryCall, author: string | null = null): void {
  if (!call.repository.canPush(call.login) && !sameName(author, call.login)) {
    throw new Refusal(403, 'Must have admin rights to Repository.');
  }
}

export function limitedText(limit: number): v.GenericSchema<string> {
  const fits = (text: string) => [...text].length <= limit;
  return v.pipe(v.string(), v.check(fits, `is too long (maximum is ${limit} characters)`));
}

export function bodyOf<T>(call: Call, resource: string, schema: v.GenericSchema<unknown, T>): T {
  const value = parseJson(call.body.toString() || '{}');
  if (value === undefined) throw new Refusal(400, 'Problems parsing JSON');
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [{ path, input, type, message }] = result.issues;
  const key = path?.[0].key;
  const field = typeof key === 'string' ? key : 'body';
  if (input === undefined) throw invalid(resource, field, 'missing_field');
  const reason = type === 'check' ? message : 'is invalid';
  throw invalid(resource, field, 'invalid', `${field} ${reason}`);
}
