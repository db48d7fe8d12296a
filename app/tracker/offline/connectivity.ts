import { session } from '../account/session.ts';
import { Signal } from '../store/signal.ts';

export type Connectivity = 'unknown' | 'online' | 'offline' | 'lie-fi' | 'portal' | 'server-error';

const PROBE_TIMEOUT_MS = 5000;
const ONLINE_INTERVAL_MS = 15_000;
const OFFLINE_INTERVAL_MS = 4000;

/** What the last probe found. `navigator.onLine` knows only whether there is a link to a router. */
export const connectivity = new Signal<Connectivity>('unknown');

let running: AbortController | undefined;
let nextProbe: ReturnType<typeof setTimeout> | undefined;

/** Calls `listener` whenever GitHub answers again after a time when it did not. */
export function onReconnect(listener: () => void): () => void {
  let previous = connectivity.value;
  return connectivity.subscribe((state) => {
    if (state === 'online' && previous !== 'unknown') listener();
    previous = state;
  });
}

export function watchConnectivity(): void {
  const restart = () => {
    running?.abort();
    running = undefined;
    if (!document.hidden) void probe();
  };
  addEventListener('online', restart);
  addEventListener('offline', restart);
  document.addEventListener('visibilitychange', restart);
  session.subscribe(restart);
  void probe();
}

/** Asks now, unless a probe is already on its way. */
export async function probe(): Promise<void> {
  if (running) return;
  const attempt = (running = new AbortController());
  clearTimeout(nextProbe);
  const found = await ask(attempt.signal);
  if (attempt.signal.aborted) return;
  running = undefined;
  connectivity.value = found;
  nextProbe = setTimeout(
    () => document.hidden || probe(),
    found === 'online' ? ONLINE_INTERVAL_MS : OFFLINE_INTERVAL_MS,
  );
}

/** This endpoint costs no quota, and with no token or header it needs no preflight. */
async function ask(cancelled: AbortSignal): Promise<Connectivity> {
  const signal = AbortSignal.any([cancelled, AbortSignal.timeout(PROBE_TIMEOUT_MS)]);
  try {
    const response = await fetch(`${session.value.apiUrl}/rate_limit`, {
      cache: 'no-store',
      signal,
    });
    if (response.status >= 500 && response.status !== 511) return 'server-error';
    // Any JSON will do: Enterprise answers 404 here when it has no rate limit.
    await response.json();
    return 'online';
  } catch (error) {
    // WebKit discards a combined signal that no later code reads, and the fetch never ends.
    if (signal.aborted) return 'lie-fi';
    return error instanceof SyntaxError ? 'portal' : 'offline';
  }
}
