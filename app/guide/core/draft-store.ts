import type { WorkspaceFile } from '../../shared/guide-protocol.ts';

const VERSION = 1;

/** An edit that is not on disk yet. */
export interface Draft {
  text: string;
  /** The file as it was when the edit began. */
  base: WorkspaceFile | null;
}

interface Stored {
  version: number;
  drafts: [path: string, draft: Draft][];
}

/** One workspace's unsaved edits, kept in localStorage and so shared by every tab of the guide. */
export class DraftStore {
  drafts = new Map<string, Draft>();
  /** Why edits would not survive a reload, if they would not. */
  trouble?: string;
  #isNewer = false;
  readonly #key: string;

  constructor(workspaceFolder: string, changedElsewhere: () => void) {
    this.#key = `codelab-drafts:${workspaceFolder}`;
    this.#read();
    addEventListener('storage', ({ key }) => {
      if (key !== this.#key) return;
      this.#read();
      changedElsewhere();
    });
  }

  /** Only for the tab that the learner is using: another's copy may be a keystroke behind. */
  persist(): void {
    if (this.#isNewer) return;
    try {
      const stored: Stored = { version: VERSION, drafts: [...this.drafts] };
      localStorage.setItem(this.#key, JSON.stringify(stored));
      this.trouble = undefined;
    } catch {
      this.trouble = "This browser's storage is full or blocked.";
    }
  }

  #read(): void {
    try {
      const stored = JSON.parse(localStorage.getItem(this.#key) ?? 'null') as Stored | null;
      this.#isNewer = stored !== null && stored.version > VERSION;
      if (this.#isNewer) {
        this.trouble = 'This browser holds edits from a newer codelab, which are left untouched.';
      } else if (stored) {
        this.drafts = new Map(stored.drafts);
      }
    } catch {
      // Blocked or garbled storage holds nothing to restore. The next write reports the trouble.
    }
  }
}
