// Checks in which the host answers wrongly for a while. The app must work offline afterwards.
import type { Cause } from '../advice.ts';
import type { Profile } from '../browser/profile.ts';
import type { Handler } from '../../server/http/handler.ts';
import { readFrom } from '../host/release.ts';
import { isCode } from '../page-load.ts';
import { firstVisit, type Audit, type Check, type Finding } from './check.ts';
import { confirmed, judgeOffline } from './judge.ts';
import { offline, unlessRepeated } from './offline.ts';

const PORTAL_TEXT = 'Sign in to use this Wi-Fi';

export const serverError: Check = {
  id: 'server-error',
  name: 'It works offline after a server error',
  tried: 'During one visit the host answered 503 to everything. Then the page was opened offline.',
  needs: [offline],
  run: (audit) =>
    worksOfflineAfter(audit, 'stores-errors', async (profile) => {
      await firstVisit(profile, audit);
      profile.host.setServerError(503);
      await visitDuringOutage(profile, audit);
    }),
};

export const portal: Check = {
  id: 'portal',
  name: "It works offline after a Wi-Fi portal's page",
  tried:
    'During one visit a sign-in page answered every request. Then the page was opened offline.',
  needs: [offline, serverError],
  async run(audit) {
    const finding = await worksOfflineAfter(audit, 'stores-html', async (profile) => {
      await firstVisit(profile, audit);
      profile.host.outage = htmlPage(`<!doctype html><h1>${PORTAL_TEXT}</h1>`);
      await visitDuringOutage(profile, audit);
    });
    if (!finding.load?.text.includes(PORTAL_TEXT)) return asWarning(finding);
    const seen = `At ${finding.load.path}, a user still sees the sign-in page. HTTPS keeps most portals from doing this, but a host's own maintenance page can.`;
    return { status: 'warned', seen, cause: 'stores-html', load: finding.load };
  },
};

export const missingFile: Check = {
  id: 'missing-file',
  name: 'It recovers from a file that was missing',
  tried:
    'One file was a 404 during the first visit. After one more good visit, the page was opened offline.',
  needs: [offline],
  run: (audit) => recoversFrom(audit, 'partial-install', (host, path) => host.drop(path)),
};

export const htmlAsScript: Check = {
  id: 'html-as-script',
  name: 'It recovers from a page sent in place of a file',
  tried:
    'During the first visit, a web page with status 200 came in place of one file, as on hosts that send the index page for any missing one. After one more good visit, the page was opened offline.',
  needs: [offline, missingFile],
  async run(audit) {
    const indexPage = htmlPage('<!doctype html><title>Index</title>');
    return asWarning(
      await recoversFrom(audit, 'stores-html', (host, path) => host.override(path, indexPage)),
    );
  },
};

export const cleanUrls: Check = {
  id: 'clean-urls',
  name: 'It works offline on a host with clean URLs',
  tried:
    'The host redirected index.html to its folder and x.html to x. After one visit, the page was opened offline.',
  needs: [offline],
  run: (audit) =>
    worksOfflineAfter(audit, 'stored-redirect', async (profile) => {
      profile.host.setCleanUrls(true);
      await firstVisit(profile, audit);
    }),
};

async function worksOfflineAfter(
  audit: Audit,
  cause: Cause,
  history: (profile: Profile) => Promise<void>,
): Promise<Finding> {
  const trial = async (profile: Profile) => {
    await history(profile);
    return judgeOffline(profile, audit.baseline.pages, cause);
  };
  const isInDoubt = (finding: Finding) => finding.status === 'failed' && !showsWrongAnswer(finding);
  return unlessRepeated(audit, await confirmed(audit, trial, isInDoubt));
}

/** Offline, the host's wrong answer can only have come from a cache. */
function showsWrongAnswer({ load, requests = [] }: Finding): boolean {
  return (
    requests.some(({ outcome }) => outcome === 'html') || Boolean(load?.text.includes(PORTAL_TEXT))
  );
}

async function visitDuringOutage(profile: Profile, { baseline }: Audit): Promise<void> {
  for (const page of baseline.pages) {
    await profile.comeBackLater();
    const { state } = await profile.visit(page);
    if (state === 'shown') await profile.checkForUpdate();
  }
  profile.host.outage = undefined;
}

async function recoversFrom(
  audit: Audit,
  cause: Cause,
  spoil: (host: Profile['host'], path: string) => void,
): Promise<Finding> {
  const path = await fileToSpoil(audit);
  if (!path) return { status: 'passed', seen: 'The page loads no script or style of its own.' };
  const { pages, registerMs = 0 } = audit.baseline;
  return worksOfflineAfter(audit, cause, async (profile) => {
    spoil(profile.host, path);
    // Without the file, the page may never register its worker.
    for (const page of pages) await profile.visit(page, registerMs);
    profile.host.restore(path);
    await profile.comeBackLater();
    await firstVisit(profile, audit);
  });
}

/** Prefers a file without which the worker is still registered, so that its install is tested. */
async function fileToSpoil({ baseline, release }: Audit): Promise<string | undefined> {
  const files = baseline.pages
    .flatMap(({ arrived }) => [...arrived.values()])
    .filter((file) => isCode(file) && file.path.startsWith('/'));
  const style = files.find(({ kind }) => kind === 'style');
  if (style) return style.path;
  for (const { path } of files) {
    if (!(await readFrom(release, path)).body.includes('serviceWorker')) return path;
  }
  return files[0]?.path;
}

function htmlPage(body: string): Handler {
  const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' };
  return () => ({ status: 200, headers, body });
}

/** Many good apps do not guard against these faults, Workbox's defaults among them. */
function asWarning(finding: Finding): Finding {
  return finding.status === 'failed' ? { ...finding, status: 'warned' } : finding;
}
