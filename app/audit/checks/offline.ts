import type { Cause } from '../advice.ts';
import { isInScope, type Baseline } from '../baseline.ts';
import type { Profile } from '../browser/profile.ts';
import { expectationFrom, findProblem } from '../compare.ts';
import { isCode, pathOf } from '../page-load.ts';
import { firstVisit, listOf, type Audit, type Check, type Finding } from './check.ts';
import { confirmed, judgeOffline, type Judged } from './judge.ts';

export const offline: Check = {
  id: 'offline',
  name: 'It works offline',
  tried: 'After one visit online, the page was opened with every connection cut.',
  async run(audit) {
    const { baseline } = audit;
    const trial = async (profile: Profile) => {
      const visited = await firstVisit(profile, audit);
      // This visit is one more chance to see which text changes by itself.
      const pages = baseline.pages.map((page, index) => {
        const load = visited[index];
        const isSound = load && findProblem(page, load)?.status !== 'failed';
        return isSound ? { ...page, words: expectationFrom(...page.loads, load).words } : page;
      });
      return judgeOffline(profile, pages, 'not-stored');
    };
    const hasWorker = baseline.scopes.length > 0;
    const finding = await confirmed(audit, trial, ({ status }) => hasWorker && status !== 'passed');
    return explain(finding, baseline);
  },
};

/** Leaves out a warning that `offline` has already given, so that one cause is reported once. */
export async function unlessRepeated(audit: Audit, finding: Finding): Promise<Finding> {
  const earlier = await audit.findingOf(offline);
  if (finding.status !== 'warned') return finding;
  const { load, cause } = finding;
  if (cause === 'media-not-stored' && earlier.status === 'warned')
    return { status: 'passed', load };
  if (cause !== earlier.cause) return finding;
  return { status: 'warned', seen: 'The result is the same as in the offline check.', load };
}

function explain(finding: Judged, baseline: Baseline): Finding {
  const { problem, load } = finding;
  const hash = load.requests[0]?.hash;
  const sameFile = baseline.pages.filter(({ loads }) => loads[0].requests[0]?.hash === hash);
  const otherPage = sameFile.some(({ path }) => path === load.path) ? undefined : sameFile[0];
  if (problem?.kind === 'offline-page' && otherPage) {
    const seen = `At ${load.path}, a user sees the page ${otherPage.path} in its place.`;
    return { status: 'failed', seen, cause: 'not-stored', load };
  }
  if (finding.status !== 'failed' || finding.cause !== 'not-stored') return finding;
  const cause = likelyCause(finding, baseline);
  const seen =
    cause === 'install-fails' ? `${finding.seen} ${whyNoInstall(baseline)}` : finding.seen;
  return { ...finding, cause, seen: seen?.trim() };
}

function likelyCause({ problem, load, requests = [] }: Judged, baseline: Baseline): Cause {
  const { scopes, registerMs, storedAfterFirstVisit, origin } = baseline;
  if (registerMs === undefined && !whyNoInstall(baseline)) return 'no-worker';
  if (scopes.length === 0) return 'install-fails';
  if (!isInScope(load.path, scopes)) return 'out-of-scope';
  if (problem?.kind === 'content') return 'data-not-stored';

  const asFolder = (path: string) => path.replace(/\/index\.html$/, '/');
  const stored = new Set(storedAfterFirstVisit.map(({ url }) => asFolder(pathOf(url, origin))));
  const needed = requests.filter((request) => request.kind === 'page' || isCode(request));
  return needed.every(({ path }) => stored.has(asFolder(path))) ? 'not-served' : 'not-stored';
}

function whyNoInstall(baseline: Baseline): string {
  const { installNeverEnds, workerErrors, firstVisitRequests, origin, registerMs } = baseline;
  if (installNeverEnds) return "The worker's install never ended.";
  const refused = firstVisitRequests
    .filter(({ status, url }) => (status ?? 0) >= 400 && !url.endsWith('/favicon.ico'))
    .map(({ status, url }) => `${pathOf(url, origin)} (${status})`);
  const isAttempted = registerMs !== undefined || workerErrors.length > 0;
  return [
    isAttempted && refused.length > 0 && `Online, the host refused ${listOf(refused)}.`,
    workerErrors[0] && `The browser said: ${workerErrors[0]}`,
  ]
    .filter(Boolean)
    .join(' ');
}
