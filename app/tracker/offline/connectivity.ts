import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Account } from '../account/account.ts';
import { onChange } from '../on-change.ts';

type ConnectionState = 'unknown' | 'online' | 'offline' | 'lie-fi' | 'portal' | 'server-error';

const PROBE_TIMEOUT_MS = 5000;
const ONLINE_INTERVAL_MS = 15_000;
const OFFLINE_INTERVAL_MS = 4000;

/** Finds out whether GitHub answers. `navigator.onLine` knows only whether there is a router. */
export class Connectivity {
  /** What the last probe found. */
  readonly state = signal<ConnectionState>('unknown');
  /** Whether requests are known not to be reaching GitHub. */
  readonly isOffline = computed(() => ['offline', 'lie-fi', 'portal'].includes(this.state.value));
  /** Goes up whenever GitHub answers again after a time when it did not. */
  readonly reconnections = signal(0);
  readonly #account: ReadonlySignal<Account>;
  #running: AbortController | undefined;
  #nextProbe: ReturnType<typeof setTimeout> | undefined;

  constructor(account: ReadonlySignal<Account>) {
    this.#account = account;
    onChange(this.state, (state, previous) => {
      if (state === 'online' && previous !== 'unknown') this.reconnections.value++;
    });
  }

  watch(): void {
    const restart = () => {
      this.#running?.abort();
      this.#running = undefined;
      if (!document.hidden) void this.probe();
    };
    addEventListener('online', restart);
    addEventListener('offline', restart);
    document.addEventListener('visibilitychange', restart);
    onChange(this.#account, restart);
    void this.probe();
  }

  /** Asks now, unless a probe is already on its way. */
  async probe(): Promise<void> {
    if (this.#running) return;
    const attempt = (this.#running = new AbortController());
    clearTimeout(this.#nextProbe);
    const found = await ask(this.#account.value.apiUrl, attempt.signal);
    if (attempt.signal.aborted) return;
    this.#running = undefined;
    this.state.value = found;
    this.#nextProbe = setTimeout(
      () => document.hidden || this.probe(),
      found === 'online' ? ONLINE_INTERVAL_MS : OFFLINE_INTERVAL_MS,
    );
  }
}

/** This endpoint costs no quota, and with no token or header it needs no preflight. */
async function ask(apiUrl: string, cancelled: AbortSignal): Promise<ConnectionState> {
  const stop = AbortSignal.any([cancelled, AbortSignal.timeout(PROBE_TIMEOUT_MS)]);
  try {
    const response = await fetch(`${apiUrl}/rate_limit`, { cache: 'no-store', signal: stop });
    if (response.status >= 500 && response.status !== 511) return 'server-error';
    // Any JSON will do: Enterprise answers 404 here when it has no rate limit.
    await response.json();
    return 'online';
  } catch (error) {
    // WebKit discards a combined signal that no later code reads, and the fetch never ends.
    if (stop.aborted) return 'lie-fi';
    return error instanceof SyntaxError ? 'portal' : 'offline';
  }
}
