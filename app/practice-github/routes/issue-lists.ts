import { oldestFirst, type Contents } from '../contents.ts';
import { sameName, type Issue } from '../model.ts';
import type { Repository } from '../repository.ts';
import { signedIn, type Answer, type Call, type Routes } from './call.ts';
import { arrange, choice, paged, type Sequence } from './lists.ts';

export type Test = (issue: Issue) => boolean;

const FILTERS = ['assigned', 'created', 'mentioned', 'subscribed', 'repos', 'all'] as const;
const ORDERS = { created: 'createdAt', updated: 'updatedAt', comments: 'comments' } as const;

export const issueListRoutes: Routes = {
  'GET /issues': listMine,
  'GET /user/issues': listMine,

  'GET :repo/issues': (call) => {
    const { repository } = call;
    const { listed } = repository;
    const found = matching(call, repository, peopleTests(call, listed));
    const issues = inOrder(call, found, () => listed);
    const render = (issue: Issue) => call.render.issue(repository, issue, listed);
    return paged(call, issues, render, { cursors: true });
  },
};

function listMine(call: Call): Answer {
  const login = signedIn(call);
  const filter = choice(call, 'filter', FILTERS);
  const homes = new Map<Issue, Repository>();
  for (const repository of call.world.repositories) {
    // Only a search finds the user's issues in projects that they do not belong to.
    if (!repository.canPush(login)) continue;
    const assigned = assignedTo(login);
    const created = createdBy(login);
    const mentioned = mentioning(login, repository.listed);
    const subscribed: Test = (issue) => assigned(issue) || created(issue) || mentioned(issue);
    const all = () => true;
    const test = { assigned, created, mentioned, subscribed, repos: all, all }[filter];
    for (const issue of matching(call, repository, [test])) homes.set(issue, repository);
  }

  const homeOf = (issue: Issue) => homes.get(issue) as Repository;
  const sorted = [...homes.keys()].sort(oldestFirst(dateOrder(call)));
  const rendered = new Map<Repository, object>();
  const issues = inOrder(call, sorted, (issue) => homeOf(issue).listed);
  return paged(call, issues, (issue) => {
    const home = homeOf(issue);
    if (!rendered.has(home)) rendered.set(home, call.render.repository(home));
    return { ...call.render.issue(home, issue, home.listed), repository: rendered.get(home) };
  });
}

function orderOf(call: Call) {
  return ORDERS[choice(call, 'sort', ['created', 'updated', 'comments'])];
}

function dateOrder(call: Call) {
  return orderOf(call) === 'updatedAt' ? 'updatedAt' : 'createdAt';
}

function inOrder(
  call: Call,
  byDate: readonly Issue[],
  contentsOf: (issue: Issue) => Contents,
): Sequence<Issue> {
  const order = orderOf(call);
  const count = (issue: Issue) => contentsOf(issue).commentsOn(issue.number).length;
  const sorted = order === 'comments' ? byDate.toSorted((a, b) => count(a) - count(b)) : byDate;
  return arrange(call, sorted, order, choice(call, 'direction', ['desc', 'asc']));
}

function matching(call: Call, repository: Repository, more: Test[]): readonly Issue[] {
  const tests = [...more];
  const state = choice(call, 'state', ['open', 'closed', 'all']);
  if (state !== 'all') tests.push((issue) => issue.state === state);
  if (!repository.settings.hasIssues) tests.push((issue) => issue.pullRequest);
  for (const label of call.query.get('labels')?.split(',').filter(Boolean) ?? []) {
    tests.push((issue) => issue.labels.some((name) => sameName(name, label.trim())));
  }
  const issues = repository.listed.issues.sorted(dateOrder(call));
  return tests.length > 0 ? issues.filter((issue) => tests.every((test) => test(issue))) : issues;
}

function peopleTests({ query }: Call, contents: Contents): Test[] {
  const { assignee, creator, mentioned } = Object.fromEntries(query);
  return [
    ...(assignee ? [assignedTo(assignee)] : []),
    ...(creator ? [createdBy(creator)] : []),
    ...(mentioned ? [mentioning(mentioned, contents)] : []),
  ];
}

export function assignedTo(login: string): Test {
  if (login === 'none') return ({ assignees }) => assignees.length === 0;
  return ({ assignees }) => assignees.some((name) => login === '*' || sameName(name, login));
}

export function createdBy(login: string): Test {
  return ({ author }) => sameName(author, login);
}

export function mentioning(login: string, contents: Contents): Test {
  const mention = new RegExp(`(?<!\\w)@${login.replace(/[^\w-]/g, '')}(?![\\w-])`, 'i');
  return (issue) =>
    [issue, ...contents.commentsOn(issue.number)].some(({ body }) => mention.test(body ?? ''));
}
