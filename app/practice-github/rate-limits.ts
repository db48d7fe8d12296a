import { Refusal } from './refusal.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

export const GITHUB_LIMITS = {
  hourly: 5000,
  anonymousHourly: 60,
  createsPerMinute: 80,
  createsPerHour: 500,
  badTokenTriesPerMinute: 50,
};
export type Limits = typeof GITHUB_LIMITS;

export interface Quota {
  limit: number;
  used: number;
  remaining: number;
  /** In seconds since 1970. */
  reset: number;
}

export function quotaHeaders(quota: Quota): Record<string, string> {
  const entries = Object.entries({ ...quota, resource: 'core' });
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

  quota(login: string | null): Quota {
    const limit = login === null ? this.#limits.anonymousHourly : this.#limits.hourly;
    const { used, ends } = this.#hourOf(login);
    return { limit, used, remaining: Math.max(0, limit - used), reset: Math.ceil(ends / 1000) };
  }

  spend(login: string | null): void {
    this.#hourOf(login).used++;
  }

  setRemaining(login: string | null, remaining: number): void {
    this.#hourOf(login).used = this.quota(login).limit - remaining;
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

  #hourOf(login: string | null) {
    return this.#window(`requests ${login ?? ''}`, HOUR);
  }

  #window(key: string, length: number) {
    const known = this.#windows.get(key);
    if (known && known.ends > this.#now()) return known;
    const window = { used: 0, ends: this.#now() + length };
    this.#windows.set(key, window);
    return window;
  }
}
