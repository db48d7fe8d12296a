import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Backup, GitHubTarget, SaveResult } from '../../shared/guide-protocol.ts';
import {
  checkpointOf,
  findStep,
  handouts,
  listLessons,
  nameOf,
  startOf,
} from '../course/course.ts';
import type { Step } from '../course/course.ts';
import { contentHash, isToolFile, layer, unlessMissing, type Files } from '../files.ts';
import { UserError } from '../user-error.ts';
import { challengeToOpen, ownAppToOpen } from './challenges.ts';
import { writeEditorConfig } from './editor-config.ts';
import { finishPending, readPending, replaceFiles } from './replace.ts';
import { changeSettings, readSettings } from './settings.ts';
import { createBackup, readBackup, type Snapshot } from './snapshots.ts';
import * as sources from './sources.ts';
import { META_FOLDER } from './stored.ts';

/** The learner's folder. Nothing in it is ever replaced or deleted without a backup. */
export class Workspace {
  readonly folder: string;
  #lastChange: Promise<unknown> = Promise.resolve();

  private constructor(folder: string) {
    this.folder = folder;
  }

  /** Makes the workspace on first use, and finishes a jump that a dying process left half done. */
  static async open(path: string): Promise<Workspace> {
    const workspace = new Workspace(resolve(path));
    const { folder } = workspace;
    await refuseForeignFolder(folder);
    const { current } = await readSettings(folder);
    await writeEditorConfig(folder);

    const unfinished = await readPending(folder);
    if ((await workspace.read()).size === 0 && !unfinished) {
      const files = await startOf(findStep(current));
      await replaceFiles(folder, { files, step: current, reason: 'making the workspace' });
    } else if (unfinished) {
      await workspace.#backUp('finishing a jump that was interrupted');
      await finishPending(folder, unfinished);
    }
    return workspace;
  }

  read(): Promise<Files> {
    return sources.readSources(this.folder);
  }

  /** Runs `work` when no change is under way, so that it never sees half a jump. */
  withLock<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastChange.then(work);
    this.#lastChange = result.catch(() => undefined);
    return result;
  }

  async save(
    path: string,
    text: string,
    base: string | null,
    overwrite = false,
  ): Promise<SaveResult> {
    sources.checkFileName(path);
    const content = Buffer.from(text);
    if (content.length > sources.MAX_FILE_BYTES) {
      throw new UserError(`${path} would be over 1 MB. Shorten or split it, then save.`);
    }
    return this.withLock(async () => {
      const onDisk = await this.#readOne(path);
      const theirs = onDisk ? sources.describeFile(path, onDisk) : null;
      if ((theirs?.revision ?? null) !== base && theirs?.text !== text) {
        if (!overwrite) return { saved: false, theirs };
        await this.#backUp(`replacing another editor's ${path}`);
      }
      await sources.writeSource(this.folder, path, content);
      return { saved: true, revision: contentHash(content) };
    });
  }

  /** Backs up unsaved text that the learner is about to discard. The file itself is not changed. */
  setAside(path: string, text: string): Promise<Backup> {
    sources.checkFileName(path);
    return this.withLock(async () => {
      const snapshot = await this.#snapshot(`choosing the disk's ${path}`);
      snapshot.files.set(path, Buffer.from(text));
      return createBackup(this.folder, snapshot);
    });
  }

  backUp(reason: string): Promise<Backup> {
    return this.withLock(() => this.#backUp(reason));
  }

  remove(path: string): Promise<Backup | null> {
    return this.withLock(async () => {
      if (!(await this.read()).has(path)) return null;
      const backup = await this.#backUp(`deleting ${path}`);
      await sources.removeSource(this.folder, path);
      return backup;
    });
  }

  /**
   * Adds the missing handouts of a lesson, and of any that were skipped on the way to it. A challenge
   * has files of its own, which replace the learner's app until they enter a lesson again.
   */
  enter(step: Step): Promise<string[]> {
    return this.withLock(async () => {
      await this.#switchTo(
        await (step.base ? challengeToOpen(this.folder, step) : ownAppToOpen(this.folder)),
      );
      if (step.base) return [];
      const from = findStep((await readSettings(this.folder)).current).number;
      const entered = listLessons().filter(
        ({ number }) => number === step.number || (number > from && number < step.number),
      );
      const added: string[] = [];
      for (const [path, content] of layer(...(await Promise.all(entered.map(handouts))))) {
        if (existsSync(join(this.folder, path))) continue;
        await sources.writeSource(this.folder, path, content);
        added.push(path);
      }
      await changeSettings(this.folder, { current: step.slug });
      return added;
    });
  }

  leaveChallenge(): Promise<void> {
    return this.withLock(async () => this.#switchTo(await ownAppToOpen(this.folder)));
  }

  async goto(step: Step, solved: boolean): Promise<Backup> {
    const files = await (solved ? checkpointOf(step) : startOf(step));
    const reason = `jumping to the ${solved ? 'solution' : 'start'} of ${nameOf(step)}`;
    return this.withLock(() => this.#backUpAndReplace({ files, step: step.slug, reason }));
  }

  async restore(id: string): Promise<Backup> {
    const target = { ...(await readBackup(this.folder, id)), reason: 'restoring a backup' };
    return this.withLock(() => this.#backUpAndReplace(target));
  }

  async restoreFile(id: string, path: string): Promise<void> {
    const content = (await readBackup(this.folder, id)).files.get(path);
    if (!content) throw new UserError(`That backup has no ${path}. Choose another.`);
    await this.withLock(async () => {
      if (await this.#readOne(path)) await this.#backUp(`bringing back an older ${path}`);
      await sources.writeSource(this.folder, path, content);
    });
  }

  record({ slug }: Step, passed: boolean): Promise<void> {
    return this.withLock(async () => {
      const others = (await readSettings(this.folder)).passed.filter((other) => other !== slug);
      await changeSettings(this.folder, { passed: passed ? [...others, slug] : others });
    });
  }

  useGitHub(github: GitHubTarget): Promise<void> {
    return this.withLock(() => changeSettings(this.folder, { github }));
  }

  /** Reads by name and not from a listing, since `Sw.ts` is `sw.ts` on Windows and macOS. */
  async #readOne(path: string): Promise<Buffer | undefined> {
    await sources.checkWayTo(this.folder, path);
    return unlessMissing(readFile(join(this.folder, path)));
  }

  async #switchTo(target?: Snapshot): Promise<void> {
    if (target) await this.#backUpAndReplace(target);
  }

  async #backUpAndReplace(target: Snapshot): Promise<Backup> {
    for (const path of target.files.keys()) await sources.checkWayTo(this.folder, path);
    const before = await this.#snapshot(target.reason);
    const backup = await createBackup(this.folder, { ...before, replaced: true });
    await replaceFiles(this.folder, target, before);
    return backup;
  }

  async #backUp(reason: string): Promise<Backup> {
    return createBackup(this.folder, await this.#snapshot(reason));
  }

  async #snapshot(reason: string): Promise<Snapshot> {
    const { current } = await readSettings(this.folder);
    return { files: await this.read(), step: current, reason };
  }
}

/** A mistyped `--workspace` must not turn someone's documents into a codelab. */
export async function refuseForeignFolder(folder: string): Promise<void> {
  const names = (await unlessMissing(readdir(folder))) ?? [];
  if (names.includes(META_FOLDER) || names.includes('sw.ts') || names.every(isToolFile)) return;
  throw new UserError(
    `${folder} holds other files, and is not a workspace. Give --workspace a new or empty folder.`,
  );
}
