/** What the app does by itself, once the first screen is up. */
import { IMAGE_CACHE } from '../../sw/protocol.ts';
import { onReconnect, watchConnectivity } from './offline/connectivity.ts';
import { refreshEverything, staleBefore } from './store/freshness.ts';
import { keptRepositories } from './store/kept-repos.ts';
import { checkForUpdate, startWorker, workerState } from './offline/offline-worker.ts';
import { prefetch } from './store/prefetch.ts';
import { reader } from './store/reader.ts';
import { likelyRepositories } from './store/repositories.ts';
import './ui/frame/shortcuts.ts';

const STALE_AFTER_MS = 5 * 60_000;
/** The outbox sends a write a second, and one refresh after the last is enough. */
const AFTER_WRITES_MS = 3000;

function catchUp(): void {
  void prefetch(reader.value, staleBefore.value);
  void likelyRepositories(reader.value).refresh();
  void keptRepositories(reader.value).refresh();
}

function refreshAppAndData(): void {
  refreshEverything();
  void checkForUpdate();
}

function refreshIfStale(): void {
  const isStale = performance.now() - staleBefore.value > STALE_AFTER_MS;
  if (isStale && !document.hidden) refreshAppAndData();
}

void startWorker();
watchConnectivity();
void import('./ui/write/index.ts');
catchUp();

staleBefore.subscribe(catchUp);
reader.subscribe(catchUp);
onReconnect(refreshAppAndData);
// What was read before the worker took control was not saved.
workerState.subscribe((state) => state === 'active' && refreshEverything());
document.addEventListener('visibilitychange', refreshIfStale);
setInterval(refreshIfStale, 60_000);

let afterWrites: ReturnType<typeof setTimeout> | undefined;
addEventListener('outbox-sent', () => {
  clearTimeout(afterWrites);
  afterWrites = setTimeout(refreshEverything, AFTER_WRITES_MS);
});

// The worker cannot see into a picture from a host without CORS, and may have saved an error.
addEventListener(
  'error',
  ({ target }) => {
    if (!(target instanceof HTMLImageElement) || !reader.value.canSave) return;
    caches
      .open(IMAGE_CACHE)
      .then((cache) => cache.delete(target.src))
      .catch(() => undefined);
  },
  { capture: true },
);
