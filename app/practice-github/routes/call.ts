import * as v from 'valibot';
import { sameName, type Issue } from '../model.ts';
import { invalid, moved, notFound, Refusal } from '../refusal.ts';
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
}

export interface Answer {
  status?: number;
  value?: unknown;
  headers?: Record<string, string>;
}

/** Handlers by "METHOD /path", where `:repo` is a repository's path by name or by id. */
export type Routes = Record<string, (call: Call) => Answer>;

export function signedIn({ login }: Call): string {
  if (login === null) throw new Refusal(401, 'Requires authentication');
  return login;
}

export function repositoryOf(call: Call): Repository {
  const { world, params, method } = call;
  const name = `${params.owner}/${params.name}`;
  const repository = params.repositoryId
    ? world.repositories.find(({ id }) => id === Number(params.repositoryId))
    : world.find(name);
  // A private repository does not admit that it exists.
  if (!repository?.isVisibleTo(call.login)) throw notFound();
  if (!params.repositoryId && !sameName(repository.fullName, name)) {
    throw moved(method, canonicalUrl(call, repository));
  }
  if (method !== 'GET') {
    signedIn(call);
    if (repository.settings.archived) {
      throw new Refusal(403, 'Repository was archived so is read-only.');
    }
  }
  return repository;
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

export function issueOf(call: Call): { repository: Repository; issue: Issue } {
  const repository = repositoryOf(call);
  const number = Number(call.params.number);
  const issue = repository.contents.issues.get(number);
  if (!issue?.pullRequest) requireIssuesEnabled(repository);
  if (issue) return { repository, issue };

  const departure = repository.departed.get(number);
  if (departure === 'deleted') throw new Refusal(410, 'This issue was deleted');
  if (!departure?.to.isVisibleTo(call.login)) throw notFound();
  const path = call.path.replace(
    /\/issues\/\d+(?=$|\/(comments|labels|assignees|reactions|timeline))/,
    `/issues/${departure.number}`,
  );
  throw moved(call.method, canonicalUrl(call, departure.to, path));
}

export function requireAuthorOrPush(
  call: Call,
  repository: Repository,
  author: string | null,
): void {
  if (!repository.canPush(call.login) && !sameName(author, call.login)) {
    throw new Refusal(403, 'Must have admin rights to Repository.');
  }
}

export function limitedText(limit: number): v.GenericSchema<string> {
  const fits = (text: string) => [...text].length <= limit;
  return v.pipe(v.string(), v.check(fits, `is too long (maximum is ${limit} characters)`));
}

export function bodyOf<T>(call: Call, resource: string, schema: v.GenericSchema<unknown, T>): T {
  let value: unknown;
  try {
    value = JSON.parse(call.body.toString() || '{}');
  } catch {
    throw new Refusal(400, 'Problems parsing JSON');
  }
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [{ path, input, type, message }] = result.issues;
  const key = path?.[0].key;
  const field = typeof key === 'string' ? key : 'body';
  if (input === undefined) throw invalid(resource, field, 'missing_field');
  throw invalid(
    resource,
    field,
    'invalid',
    `${field} ${type === 'check' ? message : 'is invalid'}`,
  );
}
