import { ConnectionCut, cutShort, type Incoming, type Reply } from '../server/http/handler.ts';
import { primaryLimit, secondaryLimit } from './rate-limits.ts';
import { Refusal } from './refusal.ts';

/** Which requests something applies to. Preflights and images never match. */
export interface Match {
  method?: string | string[];
  /** A string is the end of the path, such as `/comments`. A pattern sees the query too. */
  path?: string | RegExp;
  /** How many matching requests to let through first. */
  skip?: number;
}

export interface FaultOptions extends Match {
  /** Once, unless given. `Infinity` lasts until cleared. */
  times?: number;
  status?: number;
  /** For the rate limits, in seconds. */
  retryAfter?: number;
}

/** `apply` carries the request out, as often as it is called. */
export type Fault = (apply: () => Reply, options: FaultOptions, now: number) => Reply;

const serverError = (status = 500) => new Refusal(status, 'Server Error').reply;

function cut(): never {
  throw new ConnectionCut();
}

const FAULTS = {
  'server-error': (_, { status }) => serverError(status),
  'error-after-write': (apply, { status = 502 }) => (apply(), serverError(status)),
  cut,
  'cut-after-write': (apply) => (apply(), cut()),
  'cut-mid-body': (apply) => cutMidBody(apply()),
  portal: (_, { status = 200 }) => ({
    status,
    headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
    body: '<!doctype html><title>Guest Wi-Fi</title><h1>Accept the terms to get online</h1>',
  }),
  'bad-token': () => new Refusal(401, 'Bad credentials').reply,
  'rate-limit': (_, { status, retryAfter = 60 }, now) => {
    const reset = Math.ceil(now / 1000 + retryAfter);
    return primaryLimit({ limit: 5000, used: 5000, remaining: 0, reset }, status).reply;
  },
  'secondary-limit': (_, { status, retryAfter }) => secondaryLimit(status, retryAfter).reply,
  'applied-twice': (apply) => (apply(), apply()),
  'partial-list': (apply) => withoutSamlResults(apply()),
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;

function cutMidBody(reply: Reply): Reply {
  return typeof reply.body === 'string' ? cutShort(reply, reply.body) : cut();
}

function withoutSamlResults(reply: Reply): Reply {
  const list: unknown = typeof reply.body === 'string' && JSON.parse(reply.body);
  if (!Array.isArray(list)) return reply;
  const sso = { 'x-github-sso': 'partial-results; organizations=1', etag: 'W/"partial"' };
  const body = JSON.stringify(list.slice(0, list.length >> 1));
  return { ...reply, headers: { ...reply.headers, ...sso }, body };
}

export interface Hold {
  /** Resolves when a request is being held. */
  reached: Promise<void>;
  release(): void;
}

interface Rule {
  match: Match;
  skip: number;
  left: number;
  reach(): void;
}

/** Faults take turns, in the order they were set. A hold combines with any of them. */
export class Faults {
  #faults: (Rule & { fault: Fault })[] = [];
  #holds: (Rule & { after: boolean; released: Promise<void>; release(): void })[] = [];

  fail(
    fault: FaultName | Fault,
    options: FaultOptions = {},
  ): { reached: Promise<void>; clear(): void } {
    const [reached, reach] = deferred();
    const { skip = 0, times: left = 1 } = options;
    const chosen = typeof fault === 'string' ? FAULTS[fault] : fault;
    const rule = { match: options, skip, left, reach, fault: chosen };
    this.#faults.push(rule);
    return { reached, clear: () => void (rule.left = 0) };
  }

  /** Holds matching requests before they are carried out or, with `after`, holds their replies. */
  hold(options: Match & { times?: number; after?: boolean } = {}): Hold {
    const [reached, reach] = deferred();
    const [released, open] = deferred();
    const { skip = 0, times: left = Infinity, after = false } = options;
    const release = () => {
      rule.left = 0;
      open();
    };
    const rule = { match: options, skip, left, reach, after, released, release };
    this.#holds.push(rule);
    return { reached, release };
  }

  clear(): void {
    for (const hold of this.#holds) hold.release();
    this.#holds = [];
    this.#faults = [];
  }

  async around(request: Incoming, apply: () => Reply, now: () => number): Promise<Reply> {
    const hold = take(this.#holds, request);
    if (hold && !hold.after) {
      hold.reach();
      await hold.released;
    }
    const rule = take(this.#faults, request);
    rule?.reach();
    try {
      return rule ? rule.fault(apply, rule.match, now()) : apply();
    } finally {
      if (hold?.after) {
        hold.reach();
        await hold.released;
      }
    }
  }
}

function take<T extends Rule>(rules: T[], request: Incoming): T | undefined {
  const rule = rules.find(
    (rule) => rule.left > 0 && matches(rule.match, request) && rule.skip-- <= 0,
  );
  if (rule) rule.left--;
  return rule;
}

function matches({ method, path = '' }: Match, { method: actual, url }: Incoming): boolean {
  if (method && ![method].flat().some((name) => name.toUpperCase() === actual)) return false;
  if (typeof path === 'string') return url.pathname.toLowerCase().endsWith(path.toLowerCase());
  return (url.pathname + url.search).search(path) >= 0;
}

function deferred(): [Promise<void>, () => void] {
  let resolve = () => {};
  return [new Promise((resolved) => (resolve = resolved)), () => resolve()];
}
