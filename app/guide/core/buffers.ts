import { signal } from '@preact/signals-core';
import { merge } from 'node-diff3';
import type { WorkspaceFile } from '../../shared/guide-protocol.ts';
import type { WorkshopClient } from './workshop-client.ts';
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
  readonly #disk = signal<WorkspaceFile[]>([]);
  /** The files being written, so that our own save is not taken for someone else's. */
  readonly #writing = signal<string[]>([]);
  #lastSave: Promise<unknown> = Promise.resolve();
  readonly #server: Pick<WorkshopClient, 'send'>;
  readonly #store: DraftStore;

  constructor(server: Pick<WorkshopClient, 'send'>, store: DraftStore) {
    this.#server = server;
    this.#store = store;
  }

  get paths(): string[] {
    return [
      ...new Set([...this.#disk.value.map(({ path }) => path), ...this.unsaved.keys()]),
    ].sort();
  }

  /** The unsaved text of each file that has any. */
  get unsaved(): Map<string, string> {
    return new Map([...this.#store.drafts.value].map(([path, { text }]) => [path, text]));
  }

  /** The server answers a save once it has built it, so this covers the build too. */
  get isSaving(): boolean {
    return this.#writing.value.length > 0;
  }

  get conflicts(): Conflict[] {
    return [...this.#store.drafts.value].flatMap(([path, { text: mine, base }]) => {
      const theirs = this.#onDisk(path) ?? null;
      if (theirs?.revision === base?.revision || this.#writing.value.includes(path)) return [];
      return [{ path, mine, theirs, merged: mergeTexts(mine, base?.text, theirs?.text) }];
    });
  }

  /** Null for a file that is missing or is not text. */
  text(path: string): string | null {
    return this.#store.drafts.value.get(path)?.text ?? this.#onDisk(path)?.text ?? null;
  }

  followDisk(files: WorkspaceFile[]): void {
    this.#disk.value = files;
    for (const [path, draft] of this.#store.drafts.value) {
      const file = this.#onDisk(path);
      if (!file || file.revision === draft.base?.revision) continue;
      // The second case is an editor that changed only the line endings or the encoding.
      if (file.text === draft.text || file.text === draft.base?.text) this.#rebase(file);
    }
  }

  edit(path: string, text: string): void {
    const file = this.#onDisk(path) ?? null;
    const { base } = this.#store.drafts.value.get(path) ?? { base: file };
    const isSaved = text === file?.text && !this.#writing.value.includes(path);
    this.#store.set(path, isSaved ? undefined : { text, base });
    this.#store.persist();
  }

  /** Saves every edit. A conflict is left unsaved or, with `overwrite`, backed up and replaced. */
  saveAll({ overwrite = false } = {}): Promise<void> {
    const save = async () => {
      for (const [path, { text, base }] of [...this.#store.drafts.value]) {
        await this.#write(path, text, base, overwrite);
      }
    };
    // One at a time: a second save needs the revision that the first one makes.
    const saving = this.#lastSave.then(save, save);
    this.#lastSave = saving;
    return saving;
  }

  /** The version that is not chosen goes into a backup. */
  async resolve(conflict: Conflict, choice: 'mine' | 'theirs' | 'merged'): Promise<void> {
    const { path, mine, merged } = conflict;
    if (choice === 'theirs') return this.#setAside(path, this.text(path) ?? mine);
    const base = this.#store.drafts.value.get(path)?.base ?? null;
    if (choice === 'merged' && merged !== null) this.edit(path, merged);
    await this.#write(path, this.text(path) ?? mine, base, true);
  }

  async create(path: string): Promise<void> {
    // Windows and macOS ignore case in file names.
    const duplicate = this.paths.find((other) => other.toLowerCase() === path.toLowerCase());
    if (duplicate || !(await this.#write(path, '', null, false))) {
      throw new Error(`There is already a file named ${duplicate ?? path}. Choose another name.`);
    }
  }

  /** Deletes a file, and gives the backup that holds it with its unsaved edits. */
  async remove(path: string): Promise<string | undefined> {
    const draft = this.#store.drafts.value.get(path);
    if (draft) await this.#write(path, draft.text, draft.base, true);
    const backup = await this.#server.send('remove', { path });
    return backup?.id;
  }

  async #setAside(path: string, text: string): Promise<void> {
    await this.#server.send('setAside', { path, text });
    // Anything typed meanwhile is in no backup, so it stays.
    if (this.#store.drafts.value.get(path)?.text === text) this.#store.set(path, undefined);
    this.#store.persist();
  }

  async #write(
    path: string,
    text: string,
    base: WorkspaceFile | null,
    overwrite: boolean,
  ): Promise<boolean> {
    const known = this.#onDisk(path)?.revision;
    this.#writing.value = [...this.#writing.value, path];
    try {
      const input = { path, text, base: base?.revision ?? null, overwrite };
      const result = await this.#server.send('save', input);
      const file = result.saved ? { path, text, revision: result.revision } : result.theirs;
      // If the server reported this file during the write, that report is at least as new.
      if (this.#onDisk(path)?.revision === known) {
        this.#disk.value = this.#disk.value.filter((one) => one.path !== path).concat(file ?? []);
      }
      if (file && result.saved) this.#rebase(file);
      return result.saved;
    } finally {
      this.#writing.value = this.#writing.value.filter((other) => other !== path);
      this.#store.persist();
    }
  }

  #onDisk(path: string): WorkspaceFile | undefined {
    return this.#disk.value.find((file) => file.path === path);
  }

  #rebase(base: WorkspaceFile): void {
    const text = this.#store.drafts.value.get(base.path)?.text ?? base.text;
    this.#store.set(base.path, text === null || text === base.text ? undefined : { text, base });
  }
}

function mergeTexts(mine: string, base?: string | null, theirs?: string | null): string | null {
  if (base == null || theirs == null) return null;
  const { conflict, result } = merge(mine.split('\n'), base.split('\n'), theirs.split('\n'));
  return conflict ? null : result.join('\n');
}
