import type { Profile } from '../browser/profile.ts';
import { openEmptyPage, storedFiles, type StoredFile } from '../browser/storage.ts';
import { pause, pollUntil } from '../../shared/wait.ts';
import type { PageLoad } from '../page-load.ts';
import { firstVisit, type Audit } from './check.ts';
import { leftovers, runsNext } from './releases.ts';

export const NEIGHBOUR_CACHE = 'another-app-data';
const VISITS = 3;
/** Angular's worker looks for a release, and cleans up, only after five idle seconds. */
const IDLE_WORK_MS = 7000;

export interface Update {
  /** Undefined if nothing in the page tells the releases apart. */
  isRunning?: boolean;
  worker: 'same' | 'failed' | 'replaced';
  load: PageLoad;
  leftovers: StoredFile[];
  bytes: number;
}

export interface UpdateTrial {
  neighbourLostAt?: 'install' | 'update';
  update?: Update;
}

const trials = new WeakMap<Audit, Promise<UpdateTrial>>();

/** Installs the app beside another app's cache, then updates it. Several checks share one run. */
export function updateTrial(audit: Audit): Promise<UpdateTrial> {
  const trial = trials.get(audit) ?? audit.inProfile((profile) => runTrial(profile, audit));
  trials.set(audit, trial);
  return trial;
}

async function runTrial(profile: Profile, audit: Audit): Promise<UpdateTrial> {
  await openEmptyPage(profile);
  await profile.tab.evaluate(async (name) => {
    await (await caches.open(name)).put('data.json', new Response('{}'));
    return true;
  }, NEIGHBOUR_CACHE);
  const hasNeighbour = async () =>
    (await storedFiles(profile)).some(({ cache }) => cache === NEIGHBOUR_CACHE);

  await firstVisit(profile, audit);
  // On this visit the worker is in control, and may store or delete more.
  await profile.visit(audit.baseline.pages[0]);
  const survivedInstall = await hasNeighbour();
  const update = audit.next && (await deployAndVisit(profile, audit, audit.next));
  if (!survivedInstall) return { neighbourLostAt: 'install', update };
  return { neighbourLostAt: (await hasNeighbour()) ? undefined : 'update', update };
}

async function deployAndVisit(
  profile: Profile,
  { release, baseline }: Audit,
  next: NonNullable<Audit['next']>,
): Promise<Update> {
  const { host, workers, tab } = profile;
  const [oldPage, nextPage] = [baseline.pages[0], next.baseline.pages[0]];
  const oldVersions = new Set(workers.all.map(({ versionId }) => versionId));
  const isNew = ({ versionId }: { versionId: string }) => !oldVersions.has(versionId);
  await profile.leave();
  host.deploy(next.release);
  const earlier = host.requests.length;

  let load: PageLoad;
  let isRunning: boolean | undefined;
  for (let visit = 1; ; visit++) {
    load = await profile.visit({ ...nextPage, path: oldPage.path });
    if (load.state === 'shown') {
      await profile.checkForUpdate();
      // The page may have reloaded itself for the new worker.
      load = await tab.watch({ isDone: () => true, quietMs: 0 });
    }
    isRunning = runsNext(oldPage, nextPage, load);
    if (isRunning || visit === VISITS) break;
    await profile.leave();
    if (visit === VISITS - 1) {
      // No event says that a worker has nothing more planned, so its last chance is a long one.
      await pause(IDLE_WORK_MS);
      await profile.settle();
    }
    // An install can be fed stale files by the HTTP cache, but by a later visit they have expired.
    await profile.emptyHttpCache();
  }
  load = await profile.withScreenshot(load);
  // Only the first request for each file counts, since the HTTP cache was emptied after it.
  const newestFirst = host.requests.slice(earlier).toReversed();
  const firsts = new Map(newestFirst.map(({ url, bytes }) => [url, bytes]));
  const bytes = [...firsts.values()].reduce((sum, size) => sum + size, 0);

  await profile.comeBackLater();
  let worker: Update['worker'] = workers.all.some(isNew) ? 'failed' : 'same';
  if (workers.active.some(isNew)) worker = 'replaced';
  // Some apps clean up only when the new release starts.
  await profile.visit(nextPage);
  const storedNow = () => storedFiles(profile, true);
  let left = await leftovers(await storedNow(), profile.origin, release, next.release);
  const isClean = async () => {
    const stored = await storedNow();
    left = left.filter((file) => stored.some((other) => isSameFile(file, other)));
    return left.length === 0;
  };
  if (isRunning !== false && left.length > 0) await pollUntil(isClean, IDLE_WORK_MS, 500);
  return { isRunning, worker, load, leftovers: left, bytes };
}

function isSameFile(one: StoredFile, other: StoredFile): boolean {
  return one.cache === other.cache && one.url === other.url && one.hash === other.hash;
}
