/** What the tracker keeps of GitHub's answers. `shapes.ts` makes these from the raw JSON. */

export interface User {
  id: number;
  login: string;
  avatarUrl: string;
}

export interface Label {
  name: string;
  /** Six hex digits. */
  color: string | null;
  description: string | null;
}

export type IssueState = 'open' | 'closed';

export const REACTIONS = [
  '+1',
  '-1',
  'laugh',
  'hooray',
  'confused',
  'heart',
  'rocket',
  'eyes',
] as const;

export type ReactionName = (typeof REACTIONS)[number];

/** How many people gave each reaction. GitHub does not say who, and changes no date for one. */
export type ReactionCounts = Partial<Record<ReactionName, number>>;

export interface Reaction {
  id: number;
  name: ReactionName;
  author: User | null;
}

export interface Issue {
  id: number;
  /** `owner/name`, in GitHub's letter case. */
  repo: string;
  number: number;
  title: string;
  body: string;
  state: IssueState;
  /** `completed`, `not_planned`, `duplicate` or `reopened`. */
  stateReason: string | null;
  locked: boolean;
  /** Null for a deleted account. */
  author: User | null;
  labels: Label[];
  assignees: User[];
  milestone: string | null;
  commentCount: number;
  /** Absent when there are none. */
  reactions?: ReactionCounts;
  /** Times are ISO 8601 in UTC, so they sort as text. */
  createdAt: string;
  updatedAt: string;
  closedAt: string | null;
  /** The login of whoever closed it. Absent if it is open, or if GitHub did not say. */
  closedBy?: string;
  /** Its page on GitHub. */
  url: string;
  /** Present only on a pull request. GitHub's API treats one as a kind of issue. */
  pullRequest?: { merged: boolean };
}

/** All that a list needs of an issue. */
export interface IssueSummary extends Omit<Issue, 'body'> {
  /** Set on a search result whose description or comments matched. */
  snippet?: Snippet;
}

export interface Snippet {
  /** Plain text and matched text by turns, starting with plain. */
  parts: string[];
  /** These two are set when it comes from a comment. */
  commentId?: number;
  commenter?: string;
}

export interface IssueComment {
  id: number;
  issueNumber: number;
  body: string;
  reactions?: ReactionCounts;
  author: User | null;
  createdAt: string;
  updatedAt: string;
  url: string;
  /** Present if a moderator hid it. The reason is a word such as `spam` or `off-topic`. */
  minimized?: { reason: string | null };
}

export interface Repository {
  id: number;
  /** `owner/name`, in GitHub's letter case. */
  repo: string;
  description: string | null;
  private: boolean;
  archived: boolean;
  hasIssues: boolean;
  /** What the signed-in user may do there. Absent when GitHub did not say. */
  access?: 'read' | 'triage' | 'push';
}
