import { createPracticeGitHub } from '../../practice-github/practice-github.ts';
import type { RecordedIssue } from '../../practice-github/recorded-issues.ts';
import { Network } from '../http/network.ts';
import type { Site } from '../http/site.ts';
import { buildProbes } from './add-probes.ts';
import { AppHost } from './app-host.ts';

export type PreviewSites = Record<'site' | 'api' | 'guide', Site>;

/** An app's origin, with a network and a practice GitHub of its own. */
export async function startPreview(
  sites: PreviewSites,
  { issues, restart }: { issues?: RecordedIssue[]; restart?: () => void },
): Promise<AppHost> {
  const network = new Network();
  const github = createPracticeGitHub({ origin: sites.api.origin, issues });
  const host = new AppHost({ ...sites, github, network, probes: await buildProbes(), restart });
  const api = network.guard(
    async (request) => (await host.stepHost).serveCdn(request) ?? github.handle(request),
  );
  sites.api.serve(api, [sites.site]);
  return host;
}
