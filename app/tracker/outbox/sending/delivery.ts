import type { GitHub } from '../../github/client.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { Change, Entry, Receipt } from '../entry.ts';

/** What is needed to send one entry. */
export interface Delivery {
  github: GitHub;
  login: string;
  entry: Entry;
  /** Is told how the issue stands before anything is written to it. */
  onRead: (issue: Issue) => void;
  /** Records that the entry is going out, as `change` if that is given, then makes the request. */
  write: <T>(request: () => Promise<T>, change?: Change) => Promise<T>;
}

type Confirmation = Pick<Receipt, 'issue' | 'comment' | 'notice'> & { twins?: number[] };
type Conflict = { theirs: Issue; theirComment?: IssueComment };

export type Outcome = Confirmation | Conflict;
