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
  issues?: RecordedIssue[] | undefined;
}

/** Serves the finished tracker and a practice GitHub of its own, on one network. */
export function startTrackerSite(options: TrackerSiteOptions): Promise<{ network: Network }> {
  const { site, api, issues } = options;
  const network = new Network();
  api.serve(network.guard(createPracticeGitHub({ origin: api.origin, issues }).handle), [site]);

  // Built on the first request: the guide opens without waiting for it.
  let files: Promise<Files> | undefined;
  const build = async () => withPracticeHost(await buildTracker(), api.origin);
  site.serve(network.guard(async (request) => serveFiles(await (files ??= build()), '/', request)));
  return Promise.resolve({ network });
}

/** Makes the practice GitHub the first host that the tracker offers. */
export function withPracticeHost(files: Files, apiUrl: string): Files {
  const tag = `<meta name="api-host" content="${apiUrl}" data-name="Practice GitHub" data-token="${PRACTICE_TOKEN}" />`;
  return editPage(files, (page) => page.replace('<title>', `${tag}<title>`));
}
