import { signal } from '@preact/signals-core';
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
  readonly drafts = signal<ReadonlyMap<string, Draft>>(new Map());
  /** Set when edits would not survive a reload. It says why. */
  readonly trouble = signal<string>();
  #isNewer = false;
  readonly #key: string;

  constructor(workspaceFolder: string) {
    this.#key = `codelab-drafts:${workspaceFolder}`;
    this.#read();
    addEventListener('storage', ({ key }) => {
      if (key === this.#key) this.#read();
    });
  }

  set(path: string, draft: Draft | undefined): void {
    const others = [...this.drafts.value].filter(([other]) => other !== path);
    this.drafts.value = new Map(draft ? [...others, [path, draft]] : others);
  }

  /** Only the tab that the learner is using calls this. Another tab may be a keystroke behind. */
  persist(): void {
    if (this.#isNewer) return;
    try {
      const stored: Stored = { version: VERSION, drafts: [...this.drafts.value] };
      localStorage.setItem(this.#key, JSON.stringify(stored));
      this.trouble.value = undefined;
    } catch {
      this.trouble.value = "This browser's storage is full or blocked.";
    }
  }

  #read(): void {
    try {
      const stored = JSON.parse(localStorage.getItem(this.#key) ?? 'null') as Stored | null;
      this.#isNewer = stored !== null && stored.version > VERSION;
      if (this.#isNewer) {
        this.trouble.value =
          'This browser holds edits from a newer codelab, which are left untouched.';
      } else if (stored) {
        this.drafts.value = new Map(stored.drafts);
      }
    } catch {
      // Blocked or garbled storage holds nothing to restore. The next write reports the trouble.
    }
  }
}
