import { merge } from 'node-diff3';
import type { WorkspaceFile } from '../../shared/guide-protocol.ts';
import type { Connection } from './connection.ts';
import type { DraftStore } from './draft-store.ts';

/** A file that changed on disk while it had unsaved edits here. */
export interface Conflict {
  path: string;
  mine: string;
  /** Null if it was deleted. */
  theirs: WorkspaceFile | null;
  /** Both sets of changes together, if they touch different lines. */
  merged: string | null;
}

/** The workspace as the editor sees it: the files on disk, with unsaved edits laid over them. */
export class Buffers {
  #disk = new Map<string, WorkspaceFile>();
  /** The files being written, so that our own save is not taken for someone else's. */
  readonly #writing = new Set<string>();
  #lastSave: Promise<unknown> = Promise.resolve();
  readonly #server: Pick<Connection, 'send'>;
  readonly #store: DraftStore;
  readonly #changed: () => void;

  constructor(server: Pick<Connection, 'send'>, store: DraftStore, changed: () => void) {
    this.#server = server;
    this.#store = store;
    this.#changed = changed;
  }

  get paths(): string[] {
    return [...new Set([...this.#disk.keys(), ...this.#store.drafts.keys()])].sort();
  }

  /** The unsaved text of each file that has any. */
  get unsaved(): Map<string, string> {
    return new Map([...this.#store.drafts].map(([path, { text }]) => [path, text]));
  }

  get conflicts(): Conflict[] {
    return [...this.#store.drafts].flatMap(([path, { text: mine, base }]) => {
      const theirs = this.#disk.get(path) ?? null;
      if (theirs?.revision === base?.revision || this.#writing.has(path)) return [];
      return [{ path, mine, theirs, merged: mergeTexts(mine, base?.text, theirs?.text) }];
    });
  }

  /** Null for a file that is missing or is not text. */
  text(path: string): string | null {
    return this.#store.drafts.get(path)?.text ?? this.#disk.get(path)?.text ?? null;
  }

  followDisk(files: WorkspaceFile[]): void {
    this.#disk = new Map(files.map((file) => [file.path, file]));
    for (const [path, draft] of this.#store.drafts) {
      const file = this.#disk.get(path);
      if (!file || file.revision === draft.base?.revision) continue;
      // The second case is an editor that changed only the line endings or the encoding.
      if (file.text === draft.text || file.text === draft.base?.text) this.#rebase(file);
    }
  }

  edit(path: string, text: string): void {
    const file = this.#disk.get(path) ?? null;
    const { base } = this.#store.drafts.get(path) ?? { base: file };
    if (text === file?.text && !this.#writing.has(path)) this.#store.drafts.delete(path);
    else this.#store.drafts.set(path, { text, base });
    this.#store.persist();
    this.#changed();
  }

  /** Saves every edit. A conflict is left unsaved or, with `overwrite`, backed up and replaced. */
  saveAll({ overwrite = false } = {}): Promise<void> {
    const save = async () => {
      for (const [path, { text, base }] of [...this.#store.drafts]) {
        await this.#write(path, text, base, overwrite);
      }
    };
    // One at a time: a second save needs the revision that the first one makes.
    const saving = this.#lastSave.then(save, save);
    this.#lastSave = saving;
    return saving;
  }

  /** Whichever version is not chosen ends up in a backup. */
  async resolve(conflict: Conflict, choice: 'mine' | 'theirs' | 'merged'): Promise<void> {
    const { path, mine, merged } = conflict;
    if (choice === 'theirs') return this.#setAside(path, this.text(path) ?? mine);
    const base = this.#store.drafts.get(path)?.base ?? null;
    if (choice === 'merged' && merged !== null) this.edit(path, merged);
    await this.#write(path, this.text(path) ?? mine, base, true);
  }

  async create(path: string): Promise<void> {
    // Windows and macOS ignore case in file names.
    const twin = this.paths.find((other) => other.toLowerCase() === path.toLowerCase());
    if (twin || !(await this.#write(path, '', null, false))) {
      throw new Error(`There is already a file named ${twin ?? path}. Choose another name.`);
    }
  }

  /** Deletes a file, and gives the backup that holds it with its unsaved edits. */
  async remove(path: string): Promise<string | undefined> {
    const draft = this.#store.drafts.get(path);
    if (draft) await this.#write(path, draft.text, draft.base, true);
    const { backup } = await this.#server.send('remove', { path });
    return backup?.id;
  }

  async #setAside(path: string, text: string): Promise<void> {
    await this.#server.send('setAside', { path, text });
    // Anything typed meanwhile is in no backup, so it stays.
    if (this.#store.drafts.get(path)?.text === text) this.#store.drafts.delete(path);
    this.#store.persist();
    this.#changed();
  }

  async #write(
    path: string,
    text: string,
    base: WorkspaceFile | null,
    overwrite: boolean,
  ): Promise<boolean> {
    const known = this.#disk.get(path)?.revision;
    this.#writing.add(path);
    try {
      const input = { path, text, base: base?.revision ?? null, overwrite };
      const result = await this.#server.send('save', input);
      const file = result.saved ? { path, text, revision: result.revision } : result.theirs;
      // News of the disk that came during the write is at least as new as this answer.
      if (this.#disk.get(path)?.revision === known) {
        if (file) this.#disk.set(path, file);
        else this.#disk.delete(path);
      }
      if (file && result.saved) this.#rebase(file);
      return result.saved;
    } finally {
      this.#writing.delete(path);
      this.#store.persist();
      this.#changed();
    }
  }

  #rebase(base: WorkspaceFile): void {
    const { drafts } = this.#store;
    const text = drafts.get(base.path)?.text;
    if (text === base.text) drafts.delete(base.path);
    else if (text !== undefined) drafts.set(base.path, { text, base });
  }
}

function mergeTexts(mine: string, base?: string | null, theirs?: string | null): string | null {
  if (base == null || theirs == null) return null;
  const { conflict, result } = merge(mine.split('\n'), base.split('\n'), theirs.split('\n'));
  return conflict ? null : result.join('\n');
}
