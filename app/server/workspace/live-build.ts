import { EventEmitter } from 'node:events';
import type { WorkshopState } from '../../shared/guide-protocol.ts';
import { BuildFailure } from '../build/bundle.ts';
import { buildLearnerApp, REAL_API_URL, type LearnerApp } from '../build/learner-app.ts';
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

interface LiveBuildEvents {
  app: [app: LearnerApp];
  failure: [failure: Error];
  view: [];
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

  constructor(workspace: Workspace, practiceUrl: string) {
    super();
    this.#workspace = workspace;
    this.#practiceUrl = practiceUrl;
  }

  /** Resolves once the view shows the disk as it was at this call. Calls in a burst share a read. */
  refresh(): Promise<void> {
    return (this.#queued ??= this.#workspace.inTurn(async () => {
      this.#queued = undefined;
      await this.#update().catch((error: Error) => this.emit('failure', error));
    }));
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
    await this.#rebuild(files, github === 'real' ? REAL_API_URL : this.#practiceUrl);
    if (this.#build.problems.length === 0) this.#generation = generation;
    const built = { build: this.#build, generation: this.#generation };
    this.view = { files: describeFiles(files), progress, github, backups, ...built };
    this.emit('view');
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
