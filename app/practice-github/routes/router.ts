import { unescape } from 'node:querystring';
import { notFound } from '../refusal.ts';
import type { Answer, Call } from './call.ts';
import { commentRoutes } from './comments.ts';
import { issueListRoutes } from './issue-lists.ts';
import { issueRoutes } from './issues.ts';
import { labelRoutes } from './labels.ts';
import { lookUp } from './look-up.ts';
import { peopleRoutes } from './people.ts';
import { reactionRoutes } from './reactions.ts';
import { searchRoutes } from './search.ts';
import { timelineRoutes } from './timeline.ts';

const REPO = '/(?:repos/(?<owner>[^/]+)/(?<name>[^/]+)|repositories/(?<repositoryId>\\d+))';
const PLACEHOLDERS: Record<string, string> = {
  ':repo': REPO,
  ':issue': `${REPO}/issues/(?<number>\\d+)`,
  ':comment': `${REPO}/issues/comments/(?<commentId>\\d+)`,
  ':reactionId': '(?<reactionId>\\d+)',
  ':label': '(?<label>.+)',
};

const routes = [
  issueListRoutes,
  issueRoutes,
  commentRoutes,
  labelRoutes,
  peopleRoutes,
  reactionRoutes,
  searchRoutes,
  timelineRoutes,
]
  .flatMap((group) => Object.entries(group) as [string, (call: Call) => Answer][])
  .map(([name, answer]) => {
    const pattern = name.replace(/:\w+/g, (placeholder) => PLACEHOLDERS[placeholder] ?? '');
    return { pattern: new RegExp(`^${pattern}$`), answer };
  });

export function route(call: Omit<Call, 'params'>): Answer {
  for (const { pattern, answer } of routes) {
    const match = pattern.exec(`${call.method} ${call.path}`);
    if (!match) continue;
    const found = Object.entries(match.groups ?? {}).filter(([, value]) => value !== undefined);
    const params = Object.fromEntries(found.map(([name, value]) => [name, unescape(value)]));
    return answer({ ...call, params, ...lookUp({ ...call, params }) });
  }
  throw notFound();
}
