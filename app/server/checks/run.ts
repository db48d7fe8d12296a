import { setTimeout as delay } from 'node:timers/promises';
import type { Control } from '../../shared/check-protocol.ts';
import { BuildFailure } from '../build/bundle.ts';
import type { Files } from '../files.ts';
import type { Site } from '../http/site.ts';
import { createBuilder, type Builder } from './deployment.ts';
import { CheckStage } from './stage.ts';

export type Controls = {
  [Name in keyof Control]: (
    ...input: Parameters<Control[Name]>
  ) => ReturnType<Control[Name]> | Promise<ReturnType<Control[Name]>>;
};

/** An origin for the app under check, and one for its GitHub. */
export interface LaneSites {
  site: Site;
  api: Site;
}

export interface Lane {
  controls: Controls;
  stage(): CheckStage;
}

/** The server's side of one run of a step's checks, on the sources as they were when it began. */
export function startRun(sources: Files, sites: LaneSites[], report: Controls['report']): Lane[] {
  const build = createBuilder();
  const sideLanes = () => sites.slice(1).map(({ site }) => site.origin);
  return sites.map(({ api }) => startLane(sources, build, api.origin, { sideLanes, report }));
}

function startLane(
  sources: Files,
  build: Builder,
  apiUrl: string,
  shared: Pick<Controls, 'sideLanes' | 'report'>,
): Lane {
  let stage = new CheckStage(sources, build, apiUrl);
  const controls: Controls = {
    build: () => problemsOf(stage.deployment.deploy()),
    async reset() {
      stage.close();
      stage = new CheckStage(sources, build, apiUrl);
      await stage.deployment.deploy();
      return { id: stage.id, folder: stage.folder, apiUrl };
    },
    traffic: ({ afterMs }) => delay(afterMs).then(() => stage.traffic),
    crash: () => stage.crash,
    network: (mode) => stage.network.setMode(mode),
    addRule: ({ host, route, action, times }) => stage.hosts[host].addRule(route, action, times),
    release: ({ host, rule }) => stage.hosts[host].release(rule),
    requests: ({ host, route }) => stage.hosts[host].requests(route),
    forget: (host) => void (stage.hosts[host].log = []),
    allowHttpCache: (host) => void stage.httpCaching.add(host),
    ship: (changes) => problemsOf(stage.deployment.ship(changes)),
    files: () => [...stage.deployment.files.keys()],
    move: () => stage.move(),
    callGitHub: ({ method, path, body }) => stage.callGitHub(method, path, body),
    ...shared,
  };
  return { controls, stage: () => stage };
}

async function problemsOf(building: Promise<void>): Promise<string | null> {
  try {
    await building;
    return null;
  } catch (error) {
    if (error instanceof BuildFailure) return error.message;
    throw error;
  }
}
