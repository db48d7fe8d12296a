/** One item of a `--data` file, as the REST API or `gh issue list --json` writes it. */
import * as v from 'valibot';
import { STATE_REASONS } from '../model.ts';

const Time = v.pipe(
  v.string('a date such as 2024-05-31T12:00:00Z'),
  v.regex(/^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/, 'a date such as 2024-05-31T12:00:00Z'),
  v.transform((text) => Math.floor(Date.parse(text) / 1000) * 1000),
  v.number('a date that exists'),
);
const Text = v.string('text');
const Person = v.object({ login: Text }, 'an object with a "login"');
const Label = v.union(
  [
    v.object({ name: Text, color: v.nullish(Text, null), description: v.nullish(Text, null) }),
    v.pipe(
      Text,
      v.transform((name) => ({ name })),
    ),
  ],
  'a name, or an object with a "name"',
);
const Comment = v.object(
  { body: Text, user: v.nullish(Person), created_at: v.nullish(Time), updated_at: v.nullish(Time) },
  'an object with a "body"',
);
const Issue = v.object(
  {
    number: v.pipe(
      v.number('a whole number'),
      v.safeInteger('a whole number'),
      v.minValue(1, '1 or more'),
    ),
    title: Text,
    body: v.nullish(Text, null),
    state: v.optional(
      v.pipe(Text, v.toLowerCase(), v.picklist(['open', 'closed', 'merged'], '"open" or "closed"')),
    ),
    state_reason: v.fallback(
      v.nullable(v.pipe(Text, v.toLowerCase(), v.picklist(STATE_REASONS))),
      null,
    ),
    closed: v.nullish(v.boolean('true or false')),
    // The REST API gives only a count here, which is of no use without the comments.
    comments: v.optional(
      v.pipe(
        v.unknown(),
        v.transform((value) => (Array.isArray(value) ? (value as unknown[]) : [])),
        v.array(v.pipe(v.unknown(), v.transform(withRestNames), Comment)),
      ),
      [],
    ),
    user: v.nullish(Person),
    closed_by: v.nullish(Person),
    labels: v.nullish(v.array(Label, 'an array'), []),
    assignees: v.nullish(v.array(Person, 'an array')),
    assignee: v.nullish(Person),
    milestone: v.nullish(v.object({ title: Text }, 'an object with a "title"')),
    locked: v.nullish(v.boolean('true or false'), false),
    pull_request: v.optional(v.unknown()),
    merged_at: v.nullish(Time),
    repository: v.fallback(v.optional(v.object({ nameWithOwner: Text })), undefined),
    created_at: v.nullish(Time),
    updated_at: v.nullish(Time),
    closed_at: v.nullish(Time),
    repository_url: v.nullish(Text),
    html_url: v.nullish(Text),
    url: v.nullish(Text),
  },
  'an issue object',
);

export const RecordedIssueSchema = v.pipe(v.unknown(), v.transform(withRestNames), Issue);
export type RecordedIssue = v.InferOutput<typeof RecordedIssueSchema>;

/** The fields that `gh` names differently, by their names in the REST API. */
export const GH_NAMES: Record<string, string> = {
  user: 'author',
  state_reason: 'stateReason',
  locked: 'isLocked',
  pull_request: 'isPullRequest',
  created_at: 'createdAt',
  updated_at: 'updatedAt',
  closed_at: 'closedAt',
  merged_at: 'mergedAt',
};

function withRestNames(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const fields: Record<string, unknown> = { ...item };
  for (const [name, ghName] of Object.entries(GH_NAMES)) {
    // `gh` writes the year 1 for a date that is not set.
    if (fields[ghName] !== '0001-01-01T00:00:00Z') fields[name] ??= fields[ghName];
  }
  fields.merged_at ??= (fields.pull_request as { merged_at?: unknown } | undefined)?.merged_at;
  return fields;
}
