import type { IssueSummary } from '../github/types.ts';
import { isIn, type Searchable } from './searchable.ts';
import { fold, patternFor } from './text.ts';

export type Filter = (item: Searchable) => boolean;

interface Qualifier {
  /** Completes "KEY: takes …", for when `filter` does not know a value. */
  takes: string;
  filter(value: string, login: string | null): Filter | undefined;
}

const STATES: Record<string, Filter> = {
  open: ({ issue }) => issue.state === 'open',
  closed: ({ issue }) => issue.state === 'closed',
};
const KINDS: Record<string, Filter> = { issue: () => true, pr: () => false };
const LOCKS: Record<string, Filter> = {
  locked: ({ issue }) => issue.locked,
  unlocked: ({ issue }) => !issue.locked,
};
const presence = (wanted: boolean): Record<string, Filter> => ({
  label: ({ issue }) => issue.labels.length > 0 === wanted,
  assignee: ({ issue }) => issue.assignees.length > 0 === wanted,
  milestone: ({ issue }) => (issue.milestone !== null) === wanted,
});
const REASONS = Object.fromEntries(
  ['completed', 'not planned', 'duplicate'].map((reason): [string, Filter] => [
    reason,
    ({ issue }) => issue.stateReason === reason.replace(' ', '_'),
  ]),
);

const author = byName(({ issue }, is) => is(issue.author?.login ?? 'ghost'));
const assignee = byName(({ issue }, is) => issue.assignees.some(({ login }) => is(login)));
const commenter = byName(({ passages }, is) =>
  passages.some((passage) => passage.commenter !== undefined && is(passage.commenter)),
);

export const COMMENT_QUALIFIERS = ['commenter', 'mentions', 'involves'];

export const QUALIFIERS = new Map<string, Qualifier>([
  ['is', oneOf({ ...STATES, ...KINDS, ...LOCKS })],
  ['state', oneOf(STATES)],
  ['type', oneOf(KINDS)],
  ['has', oneOf(presence(true))],
  ['no', oneOf(presence(false))],
  ['reason', oneOf(REASONS)],
  ['label', named(({ issue }, is) => issue.labels.some(({ name }) => is(name)))],
  ['milestone', named(({ issue }, is) => issue.milestone !== null && is(issue.milestone))],
  ['repo', named(({ issue }, is) => is(issue.repo))],
  ['author', person(author)],
  ['assignee', person(assignee)],
  ['commenter', person(commenter)],
  ['mentions', person(mentions)],
  ['involves', person(author, assignee, commenter, mentions)],
  [
    'comments',
    range(
      'a number, as in 3, >3 or 1..5',
      /^\d+$/,
      (issue, bound) => issue.commentCount - Number(bound),
    ),
  ],
  ['created', dated('createdAt')],
  ['updated', dated('updatedAt')],
  ['closed', dated('closedAt')],
]);

function oneOf(filters: Record<string, Filter>): Qualifier {
  const known = new Map(Object.entries(filters));
  return {
    takes: `one of: ${[...known.keys()].join(', ')}`,
    filter: (value) => known.get(value.replace(/[-_]/, ' ')),
  };
}

type NameTest = (item: Searchable, is: (name: string) => boolean) => boolean;

function byName(test: NameTest): (wanted: string) => Filter {
  return (wanted) => {
    // The same few names come up again and again, and folding them is the slow part.
    const verdicts = new Map<string, boolean>();
    const is = (name: string) => {
      if (!verdicts.has(name)) verdicts.set(name, wanted === '*' || fold(name) === wanted);
      return verdicts.get(name) === true;
    };
    return (item) => test(item, is);
  };
}

function named(test: NameTest): Qualifier {
  return { takes: 'a name', filter: byName(test) };
}

/** Matches an issue in which the person has any of these roles. */
function person(...roles: ((login: string) => Filter)[]): Qualifier {
  return {
    takes: 'a login, or @me once you have signed in',
    filter(value, login) {
      const name = loginIn(value, login);
      if (name === undefined) return undefined;
      const filters = roles.map((role) => role(name));
      return (item) => filters.some((filter) => filter(item));
    },
  };
}

/** The folded login that a qualifier's value stands for. `me` is null when nobody is signed in. */
export function loginIn(value: string, me: string | null): string | undefined {
  const name = value === '@me' ? me : value.replace(/^@/, '').replace(/^app\/(.+)/, '$1[bot]');
  return name === null ? undefined : fold(name);
}

export function mentionPattern(login: string): RegExp {
  const name = login === '*' ? '\\w+' : patternFor([login]).source;
  return new RegExp(`(?<!\\w)@${name}(?![\\w/-])`, 'i');
}

function mentions(login: string): Filter {
  const mention = mentionPattern(login);
  return ({ passages }) => passages.some((passage) => isIn(mention, passage));
}

function dated(field: 'createdAt' | 'updatedAt' | 'closedAt'): Qualifier {
  const takes = 'a date, as in 2024-05-31, >=2024-05 or 2023..2024';
  return range(takes, /^\d{4}(-\d\d){0,2}$/, (issue, bound) => {
    const date = issue[field]?.slice(0, bound.length);
    return date === undefined ? NaN : Number(date > bound) - Number(date < bound);
  });
}

/** `compare` is negative when the issue is below the bound, and NaN when it has no such value. */
function range(
  takes: string,
  valid: RegExp,
  compare: (issue: IssueSummary, bound: string) => number,
): Qualifier {
  return {
    takes,
    filter(value) {
      const [, sign = '', from = '', to] = /^([<>]=?)?(.*?)(?:\.\.(.*))?$/.exec(value) ?? [];
      if (to !== undefined) {
        if (sign || ![from, to].every((bound) => bound === '*' || valid.test(bound))) return;
        return ({ issue }) =>
          (from === '*' || compare(issue, from) >= 0) && (to === '*' || compare(issue, to) <= 0);
      }
      if (!valid.test(from)) return;
      return ({ issue }) => {
        const order = compare(issue, from);
        if (order === 0) return sign !== '<' && sign !== '>';
        return sign.startsWith('<') ? order < 0 : sign.startsWith('>') && order > 0;
      };
    },
  };
}
