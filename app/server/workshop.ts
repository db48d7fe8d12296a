import { resolve } from 'node:path';
import type { WorkshopState } from '../shared/guide-protocol.ts';
import { startCheckSite } from './checks/check-site.ts';
import { startDemo } from './demo/demo.ts';
import { startSlidesApp } from './demo/slides-app.ts';
import type { RecordedIssue } from '../practice-github/recorded-issues.ts';
import { startGuideSite } from './guide/guide-site.ts';
import { closeAll, listenAll, type Sites } from './origins.ts';
import type { AppHost } from './preview/app-host.ts';
import { startPreview } from './preview/preview.ts';
import { startTrackerSite } from './tracker/tracker-site.ts';
import { BackgroundChecker } from './types/background-checker.ts';
import { UserError } from './user-error.ts';
import { LiveBuild } from './workspace/live-build.ts';
import { findOwner } from './workspace/owner.ts';
import { watchFolder } from './workspace/watch.ts';
import { Workspace } from './workspace/workspace.ts';

export interface WorkshopOptions {
  /** The first of consecutive ports, 0 for any free ones, or one port for each part. */
  port: number | number[];
  workspace: string;
  issues?: RecordedIssue[];
  /** A type checker is slow to start, so a caller with many workshops should share one. */
  checker?: BackgroundChecker;
  /** Called each time the learner's app fails to build. */
  onFailure?: (failure: Error) => void;
}

export interface Workshop {
  sites: Sites;
  origins: WorkshopState['origins'];
  workspace: Workspace;
  live: LiveBuild;
  preview: AppHost;
  tracker: ReturnType<typeof startTrackerSite>;
  reloadGuides: () => void;
  close(): Promise<void>;
}

/** Starts every part, each on its own origin, around one workspace. */
export async function startWorkshop(options: WorkshopOptions): Promise<Workshop> {
  const owner = await findOwner(resolve(options.workspace), { isStarting: true });
  if (owner) {
    throw new UserError(
      `This workspace is already being served at ${owner} - open that, or stop it first. ` +
        'A second server needs its own --workspace and --port.',
    );
  }
  const sites = await listenAll(options.port);
  return startParts(sites, options).catch(async (error: unknown) => {
    await closeAll(sites);
    throw error;
  });
}

async function startParts(sites: Sites, options: WorkshopOptions): Promise<Workshop> {
  const { guide } = sites;
  const { issues, onFailure } = options;
  const workspace = await Workspace.open(options.workspace);
  const readSources = () => workspace.withLock(() => workspace.read());
  const tracker = startTrackerSite({ site: sites.tracker, api: sites.trackerApi, issues });
  const [preview, demo, present] = await Promise.all([
    startPreview({ site: sites.preview, api: sites.previewApi, guide }, { issues }),
    startDemo({ plain: sites.demoPlain, worker: sites.demoWorker, api: sites.demoApi, guide }),
    startSlidesApp({ site: sites.slides, api: sites.slidesApi, guide }),
  ]);
  const checker = options.checker ?? new BackgroundChecker();
  startCheckSite({
    lanes: [
      { site: sites.checks, api: sites.checksApi },
      { site: sites.checks2, api: sites.checks2Api },
      { site: sites.checks3, api: sites.checks3Api },
    ],
    guide,
    checker,
    readSources,
  });

  const live = new LiveBuild(workspace, sites.previewApi.origin);
  live.on('app', (app) => preview.show(app));
  live.on('view', ({ progress, generation }) => preview.follow(progress.current, generation));
  if (onFailure) live.on('failure', onFailure);
  const stopWatching = await watchFolder(workspace.folder, () => void live.refresh());
  await live.refresh();

  const origins = {
    guide: guide.origin,
    preview: sites.preview.origin,
    checks: sites.checks.origin,
    tracker: sites.tracker.origin,
    slides: sites.slides.origin,
  };
  const networks = { preview: preview.network, tracker: tracker.network };
  const reloadGuides = await startGuideSite({
    site: guide,
    origins,
    live,
    workspace,
    checker,
    networks,
    present,
    demo,
  });

  async function close(): Promise<void> {
    if (!options.checker) checker.close();
    await Promise.all([stopWatching(), closeAll(sites)]);
    await workspace.withLock(() => Promise.resolve());
  }
  return { sites, origins, workspace, live, preview, tracker, reloadGuides, close };
}
