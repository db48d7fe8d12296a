// What the practice GitHub remembers. Records are replaced, never changed, so a copy of a
// collection is a snapshot. Times are in milliseconds, rounded down to the second as on GitHub.

export const STATE_REASONS = ['completed', 'not_planned', 'duplicate', 'reopened'] as const;

export const REACTIONS = [
  '+1',
  '-1',
  'laugh',
  'confused',
  'heart',
  'hooray',
  'rocket',
  'eyes',
] as const;

export interface Dated {
  readonly id: number;
  readonly createdAt: number;
  readonly updatedAt: number;
}

export interface Issue extends Dated {
  readonly number: number;
  readonly title: string;
  readonly body: string | null;
  /** A login, or null for a deleted account. */
  readonly author: string | null;
  readonly state: 'open' | 'closed';
  readonly stateReason: (typeof STATE_REASONS)[number] | null;
  readonly labels: readonly string[];
  readonly assignees: readonly string[];
  readonly milestone: string | null;
  readonly locked: boolean;
  readonly pullRequest: boolean;
  readonly closedAt: number | null;
  /** Set only on a pull request that was merged. */
  readonly mergedAt: number | null;
  /** Comments that the issue counts and no list shows, as happens on GitHub with spam. */
  readonly unlistedComments: number;
}

export interface Comment extends Dated {
  readonly issueNumber: number;
  readonly author: string | null;
  readonly body: string;
  /** Why a moderator hid it, such as `spam`. */
  readonly minimized?: string;
}

export interface Reaction {
  readonly id: number;
  readonly author: string;
  readonly content: (typeof REACTIONS)[number];
  readonly createdAt: number;
}

/** Who made a change, and the commit that did if there was one. */
export interface Cause {
  readonly actor: string | null;
  readonly commitId?: string;
}

export interface IssueEvent extends Cause {
  readonly id: number;
  readonly event: 'closed' | 'merged' | 'reopened' | 'renamed';
  readonly createdAt: number;
  readonly stateReason?: Issue['stateReason'];
  readonly rename?: { from: string; to: string };
}

export interface Label {
  readonly name: string;
  readonly color: string | null;
  readonly description: string | null;
}

export interface RepositorySettings {
  description: string | null;
  private: boolean;
  archived: boolean;
  hasIssues: boolean;
  /** Who may push, be assigned, and see the repository if it is private. */
  collaborators: string[];
  /** Sends an issue's labels as plain strings, which GitHub's schema allows. */
  bareLabels: boolean;
}

export function sameName(a: string | null, b: string | null): boolean {
  return a !== null && a.toLowerCase() === b?.toLowerCase();
}
