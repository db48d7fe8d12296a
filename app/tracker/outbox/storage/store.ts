import type { Label, User } from '../../github/types.ts';
import type { Entry } from '../entry.ts';

/** Text that is still in a form. */
export interface Draft {
  /** Names the form. */
  key: string;
  kind: 'issue' | 'comment' | 'edit' | 'comment-edit' | 'revision';
  repo: string;
  /** Absent for a new issue. */
  number?: number;
  title: string;
  body: string;
  labels?: Label[];
  assignees?: User[];
  /** For an edit or a revision, the text as it was when the editing began. */
  base?: { title: string; body: string };
  /** For a revision of a title or description, the text on GitHub that it was merged with. */
  startedFrom?: string;
}

export interface PaceRecord {
  /** When each of the last hour's writes was made. */
  writes: number[];
  /** GitHub asked us to stop. */
  hold?: { from: number; until: number };
  /** How many rate limits were met since the last success. */
  strikes: number;
}

/** One account's unsent work. Each method is one transaction. */
export interface Store {
  /** False when nothing outlives the tab. */
  readonly persistent: boolean;
  /** Oldest first. */
  entries(): Promise<Entry[]>;
  /**
   * Replaces the entries with what `revise` returns, and deletes the draft that they came from.
   * An entry that is returned as the same object is not written again.
   */
  update(revise: (entries: Entry[]) => Entry[], usedDraft?: string): Promise<Entry[]>;
  drafts(): Promise<Draft[]>;
  saveDraft(draft: Draft): Promise<void>;
  deleteDraft(key: string): Promise<void>;
  pace(): Promise<PaceRecord | undefined>;
  savePace(pace: PaceRecord): Promise<void>;
  close(): void;
}
