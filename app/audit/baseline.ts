import { pollUntil } from '../shared/wait.ts';
import { attempt } from './browser/page-calls.ts';
import { Profile, type Setting } from './browser/profile.ts';
import { storedFiles, type StoredFile } from './browser/storage.ts';
import { expectationFrom, findProblem, isComplete, type Expectation } from './compare.ts';
import { readFrom, type Release } from './host/release.ts';
import { pathOf, type PageLoad } from './page-load.ts';
import { requireBase, requirePage } from './target.ts';
import type { HostRequest } from './testing/api.d.ts';

const QUIET_MS = 1000;

export interface OnlinePage extends Expectation {
  loads: [PageLoad, ...PageLoad[]];
}

/** How the app behaves when nothing fails. Every check compares with this. */
export interface Baseline {
  origin: string;
  pages: [OnlinePage, ...OnlinePage[]];
  /** Set if a page reloads for ever. */
  loop?: PageLoad;
  /** The scopes that have an active worker after the first visit. */
  scopes: string[];
  /** How long the page takes to register its worker. Undefined if it never does. */
  registerMs?: number;
  installNeverEnds: boolean;
  workerErrors: string[];
  firstVisitRequests: HostRequest[];
  storedAfterFirstVisit: StoredFile[];
  storedAfterSecondVisit: StoredFile[];
  manifest?: { url: string; data?: string };
}

/** Visits each page twice. `deployed` is the release to look at, if it is not the audited one. */
export function takeBaseline(
  setting: Setting,
  paths: string[],
  deployed = setting.release,
): Promise<Baseline> {
  return Profile.use(setting, {}, async (profile) => {
    const { host, tab, workers, origin } = profile;
    host.deploy(deployed);
    const firstLoads: PageLoad[] = [];
    let registerMs: number | undefined;
    for (const path of paths) {
      const load = await openOnline(profile, path);
      if (load.state !== 'looping') requirePage(deployed, load);
      firstLoads.push(await profile.withScreenshot(load));
      if (tab.isLooping) break;
      registerMs ??= await awaitRegistration(profile, deployed, load);
      await profile.settle();
    }

    const { scopes, areChanging } = workers;
    const firstVisitRequests = [...host.requests];
    const notFound = host.requests.filter(({ status }) => status === 404);
    const notFoundPaths = notFound.map(({ url }) => pathOf(url, origin));
    await requireBase(deployed, firstLoads[0]!, notFoundPaths, scopes.length > 0);
    const isReadable = () => scopes.length > 0 && !tab.isLooping;
    const storedAfterFirstVisit = isReadable() ? await storedFiles(profile) : [];

    let loop = tab.isLooping ? firstLoads.at(-1) : undefined;
    let manifest: Baseline['manifest'];
    let storedAfterSecondVisit = storedAfterFirstVisit;
    const pages: OnlinePage[] = [];
    for (const first of withinScope(firstLoads, scopes)) {
      const once = expectationFrom(first);
      const second = loop ? undefined : await openOnline(profile, first.path, once);
      if (second?.state === 'looping') loop = second;
      // A worker that breaks the page even online must not lower what is expected of it.
      const problem = second && findProblem(once, second);
      const isSound = second && (problem?.status !== 'failed' || problem.kind === 'content');
      const loads: OnlinePage['loads'] = isSound ? [first, second] : [first];
      pages.push({ ...expectationFrom(...loads), loads });
      if (!isSound || !isReadable()) continue;
      await profile.settle();
      const linked = await attempt(10_000, tab.session.send('Page.getAppManifest'));
      if (linked?.url) manifest ??= linked;
      storedAfterSecondVisit = await storedFiles(profile);
    }

    return {
      origin,
      pages: pages as Baseline['pages'],
      loop,
      scopes,
      registerMs,
      installNeverEnds: areChanging,
      workerErrors: [...workers.errors],
      firstVisitRequests,
      storedAfterFirstVisit,
      storedAfterSecondVisit,
      manifest,
    };
  });
}

export function isInScope(path: string, scopes: string[]): boolean {
  return scopes.some((scope) => path.startsWith(scope));
}

async function openOnline(profile: Profile, path: string, before?: Expectation): Promise<PageLoad> {
  await profile.leave();
  const isDone = before && ((load: PageLoad) => showsAllOf(before, load));
  const load = await profile.tab.open(path, { isDone, quietMs: QUIET_MS });
  // One reload may be the first of many.
  const hasReloaded = load.state === 'shown' && profile.tab.navigations > 1;
  return hasReloaded ? profile.tab.watch({ quietMs: 2 * QUIET_MS }) : load;
}

function showsAllOf(before: Expectation, load: PageLoad): boolean {
  return isComplete(before, load) && load.text.length >= before.text.size;
}

/** Gives about how long the page took to register a worker, or undefined if it never did. */
async function awaitRegistration(
  { workers }: Profile,
  release: Release,
  load: PageLoad,
): Promise<number | undefined> {
  const start = performance.now();
  const isRegistered = () => workers.all.length > 0;
  if (!isRegistered()) await pollUntil(isRegistered, await registrationLimit(release, load));
  return isRegistered() ? load.elapsedMs + performance.now() - start : undefined;
}

/** Some apps register late on purpose, so the wait is long only if the code suggests a worker. */
async function registrationLimit(release: Release, { requests }: PageLoad): Promise<number> {
  const own = requests.filter(({ path, hash }) => hash && path.startsWith('/'));
  const files = await Promise.all(own.map(({ path }) => readFrom(release, path)));
  const mentions = (word: string) => files.some(({ body }) => body.includes(word));
  // Angular registers once the app is idle, or else after 30 seconds.
  if (mentions('registerWhenStable')) return 35_000;
  return mentions('serviceWorker') ? 12_000 : 2000;
}

/** A start page outside the app, which only links or redirects to it, is not held against it. */
function withinScope(loads: PageLoad[], scopes: string[]): PageLoad[] {
  const followed = loads.map((load) =>
    !isInScope(load.path, scopes) && isInScope(load.finalPath, scopes)
      ? { ...load, path: load.finalPath }
      : load,
  );
  const [start, ...others] = followed;
  const isOutside = start && scopes.length > 0 && !isInScope(start.path, scopes);
  return isOutside && others.length > 0 ? others : followed;
}
