// The checks' server puts this in front of the learner's sw.js.
import { CRASH_PATH } from '../../../shared/check-protocol.ts';
import {
  HEARTBEAT_MS,
  WORKER_CHANNEL,
  type LabMessage,
  type WorkerMessage,
  type WorkerNews,
} from './messages.ts';
import { Watcher } from './watcher.ts';
import { wrap } from './wrap.ts';

declare const ExtendableEvent: { prototype: object };
declare function importScripts(url: string): void;

/** The worker is about to be discarded with its unsent messages, but an import is synchronous. */
export function reportCrash(error: unknown): void {
  try {
    importScripts(`${CRASH_PATH}?error=${encodeURIComponent(String(error).slice(0, 500))}`);
  } catch {
    // A module worker cannot import. The page's `register` still rejects.
  }
}

export function watchWorker(check: string): void {
  const channel = new BroadcastChannel(WORKER_CHANNEL);
  const worker = Math.random();
  const tell = (news: WorkerNews) =>
    channel.postMessage({ ...news, check, worker } satisfies WorkerMessage);
  const tellError = (error: unknown) => tell({ type: 'error', message: String(error) });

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

  /** Becoming busy is news at once. Anything else can wait for the end of this task. */
  function changed(): void {
    if (!saidBusy) return tellStatus();
    cancel(nextStatus);
    nextStatus = later(tellStatus);
  }

  const watcher = new Watcher(globalThis, changed, tellError);

  // An install that never ends would block every later registration for this scope.
  const retired = new Promise<void>((retire) => {
    channel.onmessage = ({ data }: MessageEvent<LabMessage | WorkerMessage>) => {
      if (data.type !== 'conditions') return;
      if (data.check === check) {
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

  wrap(ExtendableEvent.prototype, ['waitUntil'], (waitUntil, [promise], event) => {
    const work = Promise.race([promise, retired]);
    waitUntil(work);
    if (!['install', 'activate'].includes((event as Event).type)) return;
    lifecycle.extensions++;
    changed();
    void work.catch(tellError).finally(() => {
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
}
