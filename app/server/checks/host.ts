import { once } from 'node:events';
import type { LoggedRequest, MadeUpReply, RuleAction } from '../../shared/check-protocol.ts';
import {
  ConnectionCut,
  cutShort,
  isWhole,
  type Handler,
  type Incoming,
  type Reply,
} from '../http/handler.ts';
import type { Network } from '../http/network.ts';

interface Rule {
  route: string;
  action: RuleAction;
  times: number;
  released: AbortController;
}

interface HostOptions {
  network: Network;
  handler: Handler;
  /** A request's path, as routes spell it. */
  pathOf(url: URL): string;
  /** The headers of a made-up reply, unless it has its own. */
  usualHeaders(path: string): Record<string, string>;
}

/** One server as one check sees it: behind the network, with the check's rules and a log. */
export class Host {
  log: LoggedRequest[] = [];
  readonly traffic = { total: 0, open: 0, held: 0 };
  readonly #options: HostOptions;
  readonly #rules: Rule[] = [];
  readonly #closed = new AbortController();

  constructor(options: HostOptions) {
    this.#options = options;
  }

  readonly handle: Handler = async (request) => {
    const { method, url, headers, body, signal } = request;
    const path = this.#options.pathOf(url);
    const entry: LoggedRequest = {
      method,
      path,
      search: url.search,
      headers,
      body: body.toString(),
      status: null,
      bytes: 0,
    };
    this.log.push(entry);
    this.traffic.total++;
    this.traffic.open++;
    signal.addEventListener('abort', () => this.traffic.open--);

    return this.#options.network.guard(async () => {
      const reply = await this.#answer(request, entry);
      entry.status = reply.status;
      const { body } = reply;
      if (isWhole(body) && method !== 'HEAD') entry.bytes = Buffer.byteLength(body);
      return reply;
    })(request);
  };

  addRule(route: string, action: RuleAction, times = Infinity): number {
    return this.#rules.push({ route, action, times, released: new AbortController() }) - 1;
  }

  release(rule: number): void {
    this.#rules[rule]?.released.abort();
  }

  requests(route: string): LoggedRequest[] {
    return this.log.filter((request) => matchesRoute(route, request));
  }

  /** Cuts the requests that it holds. */
  close(): void {
    this.#closed.abort();
  }

  async #answer(request: Incoming, entry: LoggedRequest): Promise<Reply> {
    const rule = this.#rules.findLast(
      ({ route, times, released }) =>
        times > 0 && !released.signal.aborted && matchesRoute(route, entry),
    );
    if (!rule) return this.#options.handler(request);
    rule.times--;
    if (rule.action === 'cut') throw new ConnectionCut();
    if (rule.action !== 'hold') return madeUp(rule.action, this.#options.usualHeaders(entry.path));

    this.traffic.held++;
    const ends = [rule.released.signal, request.signal, this.#closed.signal];
    await Promise.race(ends.map((signal) => once(signal, 'abort')));
    this.traffic.held--;
    if (request.signal.aborted || this.#closed.signal.aborted) throw new ConnectionCut();
    return this.#answer(request, entry);
  }
}

function matchesRoute(route: string, { method, path }: LoggedRequest): boolean {
  const [, wanted, glob = ''] = /^(?:([A-Z]+) )?(.*)$/.exec(route) ?? [];
  if (wanted ? wanted !== method : method === 'OPTIONS') return false;
  const pattern = glob.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
  return new RegExp(`^${pattern}$`).test(path);
}

function madeUp(reply: MadeUpReply, usualHeaders: Record<string, string>): Reply {
  const { status = 200, body = '', type } = reply;
  const headers = { ...usualHeaders, ...(type && { 'content-type': type }) };
  for (const [name, value] of Object.entries(reply.headers ?? {})) {
    Object.assign(headers, { [name.toLowerCase()]: value });
  }
  return reply.cutShort ? cutShort({ status, headers }, body) : { status, headers, body };
}
