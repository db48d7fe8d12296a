import { EventEmitter } from 'node:events';
import type { WorkshopState } from '../../shared/guide-protocol.ts';
import { BuildFailure } from '../build/bundle.ts';
import { buildLearnerApp, REAL_API_URL, type LearnerApp } from '../build/learner-app.ts';
import { findStep, startOf } from '../course/course.ts';
import { contentHash, filesHash, type Files } from '../files.ts';
import { readGeneration } from './generation.ts';
import { readSettings } from './settings.ts';
import { listBackups } from './snapshots.ts';
import { describeFiles } from './sources.ts';
import type { Workspace } from './workspace.ts';

export type WorkspaceView = Pick<
  WorkshopState,
  'files' | 'progress' | 'github' | 'backups' | 'build' | 'generation'
>;

/** Long enough to install a worker. It ends by itself in case the guide is closed meanwhile. */
const SERVE_START_MS = 30_000;

interface LiveBuildEvents {
  app: [app: LearnerApp];
  failure: [failure: Error];
  view: [view: WorkspaceView];
}

/** Keeps a build, and the guide's view of the workspace, in step with the disk. */
export class LiveBuild extends EventEmitter<LiveBuildEvents> {
  view?: WorkspaceView;
  readonly #workspace: Workspace;
  readonly #practiceUrl: string;
  #build: WorkspaceView['build'] = { id: '', problems: [] };
  #builtFrom = '';
  #generation = '';
  #queued?: Promise<void>;
  #servingStart?: NodeJS.Timeout;

  constructor(workspace: Workspace, practiceUrl: string) {
    super();
    this.#workspace = workspace;
    this.#practiceUrl = practiceUrl;
  }

  /** Resolves once the view shows the disk as it was at this call. Calls in a burst share a read. */
  refresh(): Promise<void> {
    return (this.#queued ??= this.#workspace.withLock(async () => {
      this.#queued = undefined;
      await this.#update().catch((error: Error) => this.emit('failure', error));
    }));
  }

  /** Builds the current step's start in place of the learner's files, from the next refresh on. */
  serveStart(on: boolean): void {
    clearTimeout(this.#servingStart);
    const end = () => {
      this.#servingStart = undefined;
      void this.refresh();
    };
    this.#servingStart = on ? setTimeout(end, SERVE_START_MS).unref() : undefined;
  }

  async #update(): Promise<void> {
    const { folder } = this.#workspace;
    // This is read first, so that a new generation never comes with the files of the old one.
    const generation = await readGeneration(folder);
    const [files, { github, ...progress }, backups] = await Promise.all([
      this.#workspace.read(),
      readSettings(folder),
      listBackups(folder),
    ]);
    const served = this.#servingStart ? await startOf(findStep(progress.current)) : files;
    await this.#rebuild(served, github === 'real' ? REAL_API_URL : this.#practiceUrl);
    if (this.#build.problems.length === 0) this.#generation = generation;
    const built = { build: this.#build, generation: this.#generation };
    this.view = { files: describeFiles(files), progress, github, backups, ...built };
    this.emit('view', this.view);
  }

  async #rebuild(files: Files, apiUrl: string): Promise<void> {
    const id = contentHash(filesHash(files) + apiUrl);
    if (id === this.#builtFrom) return;
    this.#builtFrom = id;
    try {
      this.emit('app', await buildLearnerApp(files, apiUrl));
      this.#build = { id, problems: [] };
    } catch (error) {
      const failure =
        error instanceof BuildFailure ? error : new BuildFailure([{ message: String(error) }]);
      this.#build = { id: this.#build.id, problems: failure.problems };
      this.emit('failure', failure);
    }
  }
}
