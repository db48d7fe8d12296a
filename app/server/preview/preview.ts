import type { LearnerApp } from '../build/learner-app.ts';
import {
  createPracticeGitHub,
  type PracticeGitHub,
} from '../../practice-github/practice-github.ts';
import type { RecordedIssue } from '../../practice-github/recorded-issues.ts';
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
}

/** The learner's origin and its practice GitHub, under one network. */
export async function startPreview({ site, api, guide, issues }: PreviewOptions): Promise<Preview> {
  const network = new Network();
  const github = createPracticeGitHub({ origin: api.origin, issues });
  api.serve(network.guard(github.handle), [site]);
  const host = new AppHost({ site, guide, api, github, network, probes: await buildProbes() });
  return { network, github, show: (app) => host.show(app) };
}
