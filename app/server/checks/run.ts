import { setTimeout as delay } from 'node:timers/promises';
import type { Control } from '../../shared/check-protocol.ts';
import { BuildFailure } from '../build/bundle.ts';
import type { Files } from '../files.ts';
import type { Site } from '../http/site.ts';
import { createBuilder, type Builder } from './deployment.ts';
import { CheckServer } from './check-server.ts';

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
  server(): CheckServer;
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
  let server = new CheckServer(sources, build, apiUrl);
  const controls: Controls = {
    build: () => problemsOf(server.deployment.deploy()),
    async reset() {
      server.close();
      server = new CheckServer(sources, build, apiUrl);
      await server.deployment.deploy();
      return { id: server.id, folder: server.folder, apiUrl };
    },
    traffic: ({ afterMs }) => delay(afterMs).then(() => server.traffic),
    crash: () => server.crash,
    network: (mode) => server.network.setMode(mode),
    addRule: ({ host, route, action, times }) => server.hosts[host].addRule(route, action, times),
    release: ({ host, rule }) => server.hosts[host].release(rule),
    requests: ({ host, route }) => server.hosts[host].requests(route),
    forget: (host) => void (server.hosts[host].log = []),
    allowHttpCache: (host) => void server.httpCaching.add(host),
    ship: (changes) => problemsOf(server.deployment.ship(changes)),
    files: () => [...server.deployment.files.keys()],
    move: () => server.move(),
    callGitHub: ({ method, path, body }) => server.callGitHub(method, path, body),
    ...shared,
  };
  return { controls, server: () => server };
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
