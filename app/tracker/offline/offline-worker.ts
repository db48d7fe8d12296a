import type { WorkerMessage } from '../../../sw/protocol.ts';
import { Signal } from '../store/signal.ts';

export type WorkerState = 'installing' | 'active' | 'bypassed' | 'failed' | 'unavailable';

/** `applied`: another tab accepted the update, and this one still runs the old version. */
export type UpdateState = 'none' | 'waiting' | 'applied';

const SCRIPT_URL = new URL('sw.js', location.href).href;
const SCOPE = new URL('./', location.href).href;
const REMIND_MS = 1000;

export const workerState = new Signal<WorkerState>(workerInControl() ? 'active' : 'installing');
export const update = new Signal<UpdateState>('none');

let registration: ServiceWorkerRegistration | undefined;

/** On a first visit the controller can be some other app's worker, from a folder above ours. */
export function workerInControl(): boolean {
  return container()?.controller?.scriptURL === SCRIPT_URL;
}

export async function startWorker(): Promise<void> {
  const workers = container();
  workers?.addEventListener('controllerchange', () => {
    if (workerInControl() && workerState.value === 'active') update.value = 'applied';
    report();
  });
  if (workerInControl()) send(workers?.controller, 'tidy');
  // Asked first, because registering and updating both wait for the network.
  const existing = await workers?.getRegistration().catch(() => undefined);
  if (existing?.scope === SCOPE) follow(existing);
  await checkForUpdate();
}

/** Also has another try at a first install that failed. */
export async function checkForUpdate(): Promise<void> {
  const workers = container();
  try {
    if (registration?.active) await registration.update();
    else if (workers) follow(await workers.register(SCRIPT_URL));
    else workerState.value = 'unavailable';
  } catch (error) {
    report();
    if (error instanceof DOMException && !registration?.active) workerState.value = 'unavailable';
  }
}

/** Reloads this tab alone. Others carry on with their version until their user is ready. */
export function acceptUpdate(): void {
  const waiting = registration?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => {
    if (waiting.state === 'activated') location.reload();
  });
  send(waiting, 'activate');
  setInterval(() => waiting.state === 'installed' && remindBrowser(), REMIND_MS);
}

/**
 * Chromium stops the old worker to make way. If a request starts it again just then, the handover
 * is forgotten until something in the scope navigates. A hidden frame is enough.
 */
function remindBrowser(): void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: 'icon.svg' });
  frame.addEventListener('load', () => frame.remove());
  document.body.append(frame);
}

function follow(found: ServiceWorkerRegistration | undefined): void {
  registration = found;
  found?.addEventListener('updatefound', report);
  report();
}

function report(): void {
  const { installing, waiting, active } = registration ?? {};
  for (const worker of [installing, waiting, active]) {
    worker?.addEventListener('statechange', report);
  }
  if (waiting && active) update.value = 'waiting';
  else if (update.value === 'waiting') update.value = 'applied';

  if (workerInControl()) workerState.value = 'active';
  else if (active?.state === 'activated') workerState.value = 'bypassed';
  else workerState.value = (installing ?? waiting ?? active) ? 'installing' : 'failed';
}

function send(worker: ServiceWorker | null | undefined, message: WorkerMessage): void {
  worker?.postMessage(message);
}

/** Missing on plain HTTP, and some browsers throw when their user has blocked storage. */
function container(): ServiceWorkerContainer | undefined {
  try {
    return navigator.serviceWorker;
  } catch {
    return undefined;
  }
}
