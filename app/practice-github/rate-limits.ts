import { Refusal } from './refusal.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

export const GITHUB_LIMITS = {
  hourly: 5000,
  anonymousHourly: 60,
  searchesPerMinute: 30,
  createsPerMinute: 80,
  createsPerHour: 500,
  badTokenTriesPerMinute: 50,
};
export type Limits = typeof GITHUB_LIMITS;

/** Searches have a quota of their own. */
export type Resource = 'core' | 'search';

export interface Quota {
  limit: number;
  used: number;
  remaining: number;
  /** In seconds since 1970. */
  reset: number;
}

export function quotaHeaders(quota: Quota, resource: Resource = 'core'): Record<string, string> {
  const entries = Object.entries({ ...quota, resource });
  return Object.fromEntries(entries.map(([name, value]) => [`x-ratelimit-${name}`, String(value)]));
}

export function primaryLimit(quota: Quota, status = 403): Refusal {
  return new Refusal(status, 'API rate limit exceeded.', { headers: quotaHeaders(quota) });
}

export function secondaryLimit(status = 403, retryAfter?: number): Refusal {
  const message =
    'You have exceeded a secondary rate limit. Please wait a few minutes before you try again.';
  const headers = retryAfter === undefined ? undefined : { 'retry-after': String(retryAfter) };
  return new Refusal(status, message, { headers });
}

/** Counts requests for each account, and for everyone without one (a null login). */
export class RateLimits {
  readonly #limits: Limits;
  readonly #now: () => number;
  readonly #windows = new Map<string, { used: number; ends: number }>();

  constructor(limits: Limits, now: () => number) {
    this.#limits = limits;
    this.#now = now;
  }

  quota(login: string | null, resource: Resource = 'core'): Quota {
    const { anonymousHourly, hourly, searchesPerMinute } = this.#limits;
    const core = login === null ? anonymousHourly : hourly;
    const limit = resource === 'search' ? searchesPerMinute : core;
    const { used, ends } = this.#usage(login, resource);
    return { limit, used, remaining: Math.max(0, limit - used), reset: Math.ceil(ends / 1000) };
  }

  spend(login: string | null, resource: Resource): void {
    this.#usage(login, resource).used++;
  }

  setRemaining(login: string | null, remaining: number): void {
    this.#usage(login, 'core').used = this.quota(login).limit - remaining;
  }

  countCreation(login: string | null): void {
    const minute = this.#window(`creates a minute ${login}`, MINUTE);
    const hour = this.#window(`creates an hour ${login}`, HOUR);
    const { createsPerMinute, createsPerHour } = this.#limits;
    if (minute.used >= createsPerMinute || hour.used >= createsPerHour) throw secondaryLimit();
    minute.used++;
    hour.used++;
  }

  refuseToken(token: string): Refusal {
    return ++this.#window(`bad ${token}`, MINUTE).used > this.#limits.badTokenTriesPerMinute
      ? new Refusal(403, 'Maximum number of login attempts exceeded. Please try again later.')
      : new Refusal(401, 'Bad credentials');
  }

  #usage(login: string | null, resource: Resource) {
    return this.#window(`${resource} ${login ?? ''}`, resource === 'search' ? MINUTE : HOUR);
  }

  #window(key: string, length: number) {
    const known = this.#windows.get(key);
    if (known && known.ends > this.#now()) return known;
    const window = { used: 0, ends: this.#now() + length };
    this.#windows.set(key, window);
    return window;
  }
}
