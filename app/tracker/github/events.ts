/** What the tracker keeps of an issue's timeline. */
import { optionalText, optionalUser, parseIssue, parseList, record, text, time } from './shapes.ts';
import type { Issue } from './types.ts';

/** Enough of another issue or pull request to link to it and show its state. */
export type Source = Pick<
  Issue,
  'repo' | 'number' | 'title' | 'state' | 'stateReason' | 'closedAt' | 'pullRequest'
>;

/** `actor` is a login. It is null if the account has been deleted, or if nobody is known. */
export type IssueEvent = { actor: string | null; createdAt: string } & (
  | { kind: 'closed' | 'merged'; reason: string | null; commit?: Commit }
  | { kind: 'reopened' }
  | { kind: 'renamed'; from: string; to: string }
  | { kind: 'cross-referenced'; source: Source }
);

interface Commit {
  repo: string;
  sha: string;
}

/** Leaves out comments, which have a list of their own, and the dozens of other kinds of event. */
export function parseEvents(raw: unknown): IssueEvent[] {
  return parseList(raw, record).flatMap((event) => parseEvent(event) ?? []);
}

function parseEvent(event: Record<string, unknown>): IssueEvent | undefined {
  const { event: kind } = event;
  // Some of the other kinds have no time, so it is read only once the kind is known.
  const whoAndWhen = () => ({
    actor: optionalUser(event.actor)?.login ?? null,
    createdAt: time(event.created_at),
  });
  switch (kind) {
    case 'closed':
    case 'merged': {
      const reason = optionalText(event.state_reason);
      return { kind, ...whoAndWhen(), reason, commit: parseCommit(event.commit_url) };
    }
    case 'reopened':
      return { kind, ...whoAndWhen() };
    case 'renamed': {
      const { from, to } = record(event.rename);
      return { kind, ...whoAndWhen(), from: text(from), to: text(to) };
    }
    case 'cross-referenced': {
      const { issue } = record(event.source);
      return issue ? { kind, ...whoAndWhen(), source: parseSource(issue) } : undefined;
    }
    default:
      return undefined;
  }
}

/** The commit that closes an issue can be in another repository, which only its URL names. */
function parseCommit(url: unknown): Commit | undefined {
  const [, repo, sha] = /([^/]+\/[^/]+)\/commits\/([\da-f]+)$/.exec(optionalText(url) ?? '') ?? [];
  return repo && sha ? { repo, sha } : undefined;
}

function parseSource(raw: unknown): Source {
  const { repo, number, title, state, stateReason, closedAt, pullRequest } = parseIssue(raw);
  return { repo, number, title, state, stateReason, closedAt, pullRequest };
}
