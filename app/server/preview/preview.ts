import type { LearnerApp } from '../build/learner-app.ts';
import {
  createPracticeGitHub,
  type PracticeGitHub,
} from '../../practice-github/practice-github.ts';
import type { RecordedIssue } from '../../practice-github/recorded-issues.ts';
import { listSteps } from '../course/course.ts';
import { openStepHost, PLAIN_HOST } from '../course/step-host.ts';
import { Network } from '../http/network.ts';
import type { Site } from '../http/site.ts';
import { buildProbes } from './add-probes.ts';
import { AppHost } from './app-host.ts';

interface PreviewOptions extends Record<'site' | 'api' | 'guide', Site> {
  issues?: RecordedIssue[];
}

export interface Preview {
  network: Network;
  github: PracticeGitHub;
  show(app: LearnerApp): void;
  /** Starts the step's own host, and starts it again after each jump. */
  follow(step: string, generation: string): void;
}

/** The learner's origin and its practice GitHub, under one network. */
export async function startPreview({ site, api, guide, issues }: PreviewOptions): Promise<Preview> {
  const network = new Network();
  const github = createPracticeGitHub({ origin: api.origin, issues });
  const host = new AppHost({ site, guide, api, github, network, probes: await buildProbes() });
  api.serve(
    network.guard(
      async (request) => (await host.stepHost).serveCdn(request) ?? github.handle(request),
    ),
    [site],
  );

  let followed = '';
  function follow(step: string, generation: string): void {
    if (followed === `${step} ${generation}`) return;
    followed = `${step} ${generation}`;
    const found = listSteps().find(({ slug }) => slug === step);
    host.stepHost = found ? openStepHost(found, api.origin) : Promise.resolve(PLAIN_HOST);
    // A host.ts that does not load is reported by each request, and must not stop the server.
    host.stepHost.catch(() => undefined);
  }
  return { network, github, show: (app) => host.show(app), follow };
}
