import type { IssueComment } from '../../../github/types.ts';

/** A place in a list that is read from the least recently updated item to the most. */
export interface Cursor {
  /** Everything updated before this has been read. Empty at the very start. */
  since: string;
  /** Set while reading more than a page of items that were all updated in the same second. */
  tie?: { next: string; second: string; keys: number[]; gapless: boolean; over: boolean };
  /** The keys from the previous reading of that second. */
  firstReading?: number[];
  /** Names that second once a later time has been seen, since nothing more can change within it. */
  secondIsOver?: string;
}

export interface FeedPlan {
  /** The ETag of the page of most recently updated items, and the latest time on that page. */
  etag: string | null;
  newest: string;
  cursor: Cursor;
  /** True when that page did not reach back to the cursor, so the gap must be walked. */
  behind: boolean;
  /** Set after GitHub timed out on this list: the page size to ask for, and for how long. */
  reduced?: { pageSize: number; until: number };
}

/** All that a sync needs in order to carry on. It is saved together with each page. */
export interface Plan {
  repositoryEtag: string | null;
  /** GitHub's count of open issues, which includes pull requests. */
  openOnGitHub: number;
  openPulls: number[];
  /** A difference from that count which a sweep has already failed to explain. */
  unexplained: number;
  issues: FeedPlan;
  comments: FeedPlan;
  /** For progress only. */
  expected: { items: number; itemsRead: number; comments: number };
  recentComments: Pick<IssueComment, 'id' | 'issueNumber' | 'updatedAt'>[];
  /** A reading of the whole list, or of the open part, to find what left without a trace. */
  sweep: { state: 'open' | 'all'; cursor: Cursor } | null;
  sweptAt: number;
  /** Issues that a list should have shown, and did not. */
  missing: number[];
  /** Issues that have yet to be asked about directly. */
  doubted: number[];
  /** The revision at which every issue last had as many comments as it claims. */
  countedAt: number | null;
}

export function newPlan(now: number): Plan {
  const feed = () => ({ etag: null, newest: '', cursor: { since: '' }, behind: false });
  return {
    repositoryEtag: null,
    openOnGitHub: 0,
    openPulls: [],
    unexplained: 0,
    issues: feed(),
    comments: feed(),
    expected: { items: 0, itemsRead: 0, comments: 0 },
    recentComments: [],
    sweep: null,
    sweptAt: now,
    missing: [],
    doubted: [],
    countedAt: null,
  };
}
