import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import type { Files } from '../files.ts';
import { createPracticeGitHub } from '../../practice-github/practice-github.ts';
import type { RecordedIssue } from '../../practice-github/recorded-issues.ts';
import { Network } from '../http/network.ts';
import type { Site } from '../http/site.ts';
import { serveFiles } from '../http/static-files.ts';
import { buildTracker, editPage } from './build.ts';

interface TrackerSiteOptions {
  site: Site;
  api: Site;
  issues?: RecordedIssue[];
}

/** Serves the finished tracker and a practice GitHub of its own, on one network. */
export function startTrackerSite({ site, api, issues }: TrackerSiteOptions): { network: Network } {
  const network = new Network();
  api.serve(network.guard(createPracticeGitHub({ origin: api.origin, issues }).handle), [site]);

  // The tracker is built on the first request, so the guide opens without waiting for it.
  const files = async () => withPracticeHost(await buildTracker(), api.origin);
  site.serve(network.guard(async (request) => serveFiles(await files(), '/', request)));
  return { network };
}

/** Makes the practice GitHub the first host that the tracker offers. */
export function withPracticeHost(files: Files, apiUrl: string): Files {
  const tag = `<meta name="api-host" content="${apiUrl}" data-name="Practice GitHub" data-token="${PRACTICE_TOKEN}" />`;
  return editPage(files, (page) => page.replace('<title>', `${tag}<title>`));
}
