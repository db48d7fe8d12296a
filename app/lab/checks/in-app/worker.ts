// The checks' server puts this script in front of the learner's worker.
import { CRASH_PATH } from '../../../shared/check-protocol.ts';
import { stackOf } from '../../hooks/errors.ts';
import { hookRespondWith, hookWaitUntil } from '../../hooks/worker-events.ts';
import { wrap } from '../../hooks/wrap.ts';
import { EvidenceCollector } from './evidence.ts';
import { HEARTBEAT_MS, WORKER_CHANNEL } from './messages.ts';
import type { ConditionsMessage, WorkerMessage, WorkerNews } from './messages.ts';
import { Watcher } from './watcher.ts';

/** The id of the check that this worker was served for. */
declare const codelabCheck: string;
declare function importScripts(url: string): void;

/** A worker that throws as it starts is discarded with its unsent messages. An import gets out. */
function codelabCrash(error: unknown): never {
  try {
    const [text, stack] = [String(error).slice(0, 500), stackOf(error).slice(0, 2000)];
    importScripts(`${CRASH_PATH}?${new URLSearchParams({ text, stack })}`);
  } catch {
    // A module worker cannot import. The page's `register` still rejects.
  }
  throw error;
}
Object.assign(self, { codelabCrash });

const channel = new BroadcastChannel(WORKER_CHANNEL);
const worker = Math.random();
const tell = (news: WorkerNews) =>
  channel.postMessage({ ...news, check: codelabCheck, worker } satisfies WorkerMessage);

const [later, cancel] = [setTimeout.bind(self), clearTimeout.bind(self)];
const lifecycle = { extensions: 0, skipping: false, activated: false };
let saidBusy = false;
let nextStatus: ReturnType<typeof later> | undefined;

function tellStatus(): void {
  const { extensions, skipping } = lifecycle;
  const status = { ...watcher.activity, extending: extensions > 0, skipping };
  tell({ type: 'status', status });
  saidBusy = status.local || status.network;
  cancel(nextStatus);
  if (saidBusy || status.timer) nextStatus = later(tellStatus, HEARTBEAT_MS);
}

/** The runner must hear at once that the worker is busy. Anything else can wait for the end of this task. */
function changed(): void {
  if (!saidBusy) return tellStatus();
  cancel(nextStatus);
  nextStatus = later(tellStatus);
}

const evidence = new EvidenceCollector(globalThis, tell);
const watcher = new Watcher(globalThis, changed, evidence);
hookRespondWith(evidence.onError);

// An install that never ends would block every later registration for this scope.
const retired = new Promise<void>((retire) => {
  channel.onmessage = ({ data }: MessageEvent<ConditionsMessage | WorkerMessage>) => {
    if (data.type !== 'conditions') return;
    if (data.check === codelabCheck) {
      watcher.impose(data.conditions);
      later(tellStatus);
    } else {
      const refuse = () => Promise.reject(new Error('This check has ended.'));
      wrap(CacheStorage.prototype, ['open', 'delete'], refuse);
      wrap(self, ['fetch'], refuse);
      retire();
    }
  };
});

hookWaitUntil(retired, (type, work) => {
  const isLifecycle = type === 'install' || type === 'activate';
  // `catch` is hooked, and would report this as the learner's own.
  const settled = work.then(undefined, (error) =>
    evidence.add(isLifecycle ? 'lifecycle' : 'event', error),
  );
  if (!isLifecycle) return;
  lifecycle.extensions++;
  changed();
  void settled.finally(() => {
    lifecycle.extensions--;
    changed();
  });
});
wrap(self, ['skipWaiting'], (skipWaiting) => {
  const { serviceWorker } = self as { serviceWorker?: ServiceWorker };
  lifecycle.skipping = !lifecycle.activated && serviceWorker?.state !== 'activated';
  changed();
  return skipWaiting();
});
addEventListener('activate', () => {
  Object.assign(lifecycle, { skipping: false, activated: true });
  changed();
});

tellStatus();
