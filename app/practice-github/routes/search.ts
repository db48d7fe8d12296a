import { oldestFirst } from '../contents.ts';
import { sameName, type Issue } from '../model.ts';
import { invalid, Refusal } from '../refusal.ts';
import type { Repository } from '../repository.ts';
import { signedIn, type Call, type Routes } from './call.ts';
import { assignedTo, createdBy, mentioning, type Test } from './issue-lists.ts';
import { paged } from './lists.ts';

const REACHABLE_RESULTS = 1000;

const KINDS: Partial<Record<string, Test>> = {
  issue: ({ pullRequest }) => !pullRequest,
  'pull-request': ({ pullRequest }) => pullRequest,
  open: ({ state }) => state === 'open',
  closed: ({ state }) => state === 'closed',
};

export const searchRoutes: Routes = {
  /** Knows only the qualifiers that find a person's issues, and always answers newest first. */
  'GET /search/issues': (call) => {
    const parts = call.query.get('q')?.split(' ').filter(Boolean) ?? [];
    if (!parts.includes('is:issue') && !parts.includes('is:pull-request')) {
      throw new Refusal(422, "Query must include 'is:issue' or 'is:pull-request'");
    }
    const found = call.world.repositories
      .filter((repository) => repository.isVisibleTo(call.login))
      .flatMap((repository) => {
        const tests = parts.map((part) => testFor(call, part, repository));
        return repository.listed.issues
          .sorted('createdAt')
          .filter((issue) => tests.every((test) => test(issue)))
          .map((issue) => ({ repository, issue }));
      })
      .sort((a, b) => oldestFirst('createdAt')(b.issue, a.issue));
    const render = ({ repository, issue }: { repository: Repository; issue: Issue }) => ({
      ...call.render.issue(repository, issue, repository.listed),
      body: issue.body ?? '',
      score: 1,
    });
    const { value: items, headers } = paged(call, found, render, { limit: REACHABLE_RESULTS });
    const totals = { total_count: found.length, incomplete_results: false, search_type: 'lexical' };
    return { value: { ...totals, items }, headers };
  },
};

function testFor(call: Call, qualifier: string, { fullName, listed }: Repository): Test {
  const [key, value = ''] = qualifier.split(':');
  const login = value === '@me' ? signedIn(call) : value;
  if (key === 'author') return createdBy(login);
  if (key === 'assignee') return assignedTo(login);
  if (key === 'mentions') return mentioning(login, listed);
  if (key === '-user') return () => !sameName(fullName.split('/')[0] ?? '', login);
  const test = key === 'is' || key === 'state' ? KINDS[value] : undefined;
  if (test) return test;
  throw invalid('Search', 'q', 'invalid', `The practice GitHub cannot search for ${qualifier}`);
}
