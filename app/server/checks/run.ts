import { setTimeout as delay } from 'node:timers/promises';
import type { Control } from '../../shared/check-protocol.ts';
import type { Diagnosis } from '../../shared/check-results.ts';
import { BuildFailure } from '../build/bundle.ts';
import { findStep, startOf, type Step } from '../course/course.ts';
import { openStepHost, PLAIN_HOST, type StepHost } from '../course/step-host.ts';
import type { Files } from '../files.ts';
import type { Site } from '../http/site.ts';
import { createBuilder } from './deployment.ts';
import type { BackgroundChecker } from '../types/background-checker.ts';
import { explainBuildProblem } from './diagnosis/build-problem.ts';
import { diagnose } from './diagnosis/diagnose.ts';
import { gatherEvidence } from './diagnosis/gather.ts';
import { instrument } from './diagnosis/instrument.ts';
import { CheckServer } from './check-server.ts';

type Controls = {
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

interface Run {
  /** As they were when the run began. */
  sources: Files;
  sites: LaneSites[];
  checker: BackgroundChecker;
  report: Controls['report'];
}

/** The server's side of one run of a step's checks. */
export function startRun(run: Run): Lane[] {
  const [build, instrumented] = [createBuilder(), instrument(run.sources)];
  return run.sites.map(({ api }) =>
    startLane(run, api.origin, (host) => new CheckServer(instrumented, build, api.origin, host)),
  );
}

function startLane(run: Run, apiUrl: string, createServer: (host: StepHost) => CheckServer): Lane {
  const { sources, sites, checker, report } = run;
  let server = createServer(PLAIN_HOST);
  // The runner names it as each check begins.
  let step: Step;
  const controls: Controls = {
    build: () => problemOf(server.deployment.deploy(), sources),
    async reset(stepName) {
      step = findStep(stepName);
      const host = await openStepHost(step, apiUrl);
      server.close();
      server = createServer(host);
      await server.deployment.deploy();
      return { id: server.id, folder: server.folder, apiUrl };
    },
    traffic: (afterMs) => delay(afterMs).then(() => server.traffic),
    diagnose: (seen) =>
      diagnose(seen.hint, gatherEvidence(seen, { step, server, sources, checker })),
    network: (mode) => server.network.setMode(mode),
    addRule: (host, { route, action, times }) => server.hosts[host].addRule(route, action, times),
    release: (host, rule) => server.hosts[host].release(rule),
    requests: (host, route) => server.hosts[host].requests(route),
    forget: (host) => void (server.hosts[host].log = []),
    allowHttpCache: (host) => void server.httpCaching.add(host),
    ship: (changes) => problemOf(server.deployment.ship(changes), sources),
    roll: async (to) => server.deployment.roll(to === 'start' ? await startOf(step) : undefined),
    files: () => [...server.deployment.files.keys()],
    move: () => server.move(),
    callGitHub: ({ method, path, body }) => server.callGitHub(method, path, body),
    sideLanes: () => sites.slice(1).map(({ site }) => site.origin),
    report,
  };
  return { controls, server: () => server };
}

/** Only the first problem is told, because one missing bracket causes several. */
async function problemOf(building: Promise<void>, sources: Files): Promise<Diagnosis | null> {
  try {
    await building;
    return null;
  } catch (error) {
    const [problem] = error instanceof BuildFailure ? error.problems : [];
    if (!problem) throw error;
    return explainBuildProblem(problem, sources);
  }
}
