import type { Issue, IssueComment, IssueSummary, Repository } from '../../github/types.ts';

/** The most issues that one repository may hold. Pull requests do not count. */
export const MAX_KEPT_ISSUES = 120_000;

export interface KeptProblem {
  kind: 'rate-limit' | 'connection' | 'refused' | 'too-large' | 'storage-full' | 'storage';
  /** For the user: the cause, and what to do. */
  message: string;
  /** When a rate limit lifts, in milliseconds since 1970. */
  retryAt?: number;
}

export interface KeptProgress {
  phase: 'issues' | 'comments' | 'checking';
  /** An estimate for the phase, from 0 to 1. */
  fraction: number;
}

export interface KeptRepository extends Repository {
  /** `syncing` in any tab. `paused` by a `problem`. `stopped` by the user, until `keep`. */
  state: 'ready' | 'syncing' | 'paused' | 'stopped';
  problem: KeptProblem | null;
  /** Set while there are many pages to read. */
  progress: KeptProgress | null;
  /** When the last complete sync began. Null until the first copy is whole. */
  syncedAt: number | null;
  keptAt: number;
  formerNames: string[];
  open: number;
  closed: number;
  comments: number;
  /** The size of its data, before the browser compresses or indexes it. */
  bytes: number;
  /** Goes up whenever an issue or a comment changes. */
  revision: number;
}

export interface Rows {
  offset: number;
  limit: number;
}

export interface SearchOptions extends Rows {
  /** Comments that are still in the outbox, to be searched with the rest. */
  pending?: IssueComment[];
  /** How long to spend loading and searching issues before answering with what has been found. */
  loadForMs?: number;
}

export interface SearchResults {
  total: number;
  /** Only the newer issues have been searched so far. Asking again searches more of them. */
  isPartial?: boolean;
  /** The rows that were asked for. */
  issues: IssueSummary[];
}

export interface Thread {
  issue: Issue;
  /** Oldest first. */
  comments: IssueComment[];
}
