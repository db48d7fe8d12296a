import { randomBytes } from 'node:crypto';
import { lookup } from 'mrmime';
import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import {
  CRASH_PATH,
  type HostName,
  type ThrownError,
  type Traffic,
} from '../../shared/check-protocol.ts';
import type { StepHost } from '../course/step-host.ts';
import type { Files } from '../files.ts';
import {
  createPracticeGitHub,
  type PracticeGitHub,
} from '../../practice-github/practice-github.ts';
import {
  ConnectionCut,
  readWhole,
  withHeaders,
  type Handler,
  type Incoming,
  type Reply,
} from '../http/handler.ts';
import { Network } from '../http/network.ts';
import { Deployment, type Builder } from './deployment.ts';
import { Host } from './host.ts';

/** The server's side of one check. The next check gets a new one, so nothing carries over. */
export class CheckServer {
  readonly id = `_check${randomBytes(4).toString('hex')}`;
  readonly network = new Network();
  readonly deployment: Deployment;
  readonly hosts: Record<HostName, Host>;
  readonly httpCaching = new Set<HostName>();
  folder = '/app/';
  /** What a worker threw as it started. */
  crash?: ThrownError;
  readonly #apiUrl: string;
  readonly #stepHost: StepHost;
  #github?: PracticeGitHub;

  constructor(sources: Files, build: Builder, apiUrl: string, stepHost: StepHost) {
    this.#stepHost = stepHost;
    this.#apiUrl = apiUrl;
    this.deployment = new Deployment(this.id, sources, build, apiUrl);
    const { network } = this;
    this.hosts = {
      server: new Host({
        network,
        handler: (request) => this.#serveFile(request),
        pathOf: ({ pathname }) =>
          pathname.startsWith(this.folder) ? pathname.slice(this.folder.length) || './' : pathname,
        usualHeaders: (path) => ({
          'content-type': lookup(path.replace(/\/$/, '/index.html')) ?? 'text/plain',
          'cache-control': 'no-cache',
        }),
      }),
      github: new Host({
        network,
        handler: (request) => stepHost.serveCdn(request) ?? this.#serveGitHub(request),
        pathOf: ({ pathname }) => pathname,
        usualHeaders: () => ({
          'content-type': 'application/json; charset=utf-8',
          'cache-control': 'no-cache',
          'access-control-allow-origin': '*',
          'access-control-expose-headers': '*',
        }),
      }),
    };
  }

  get traffic(): Traffic {
    const { server, github } = this.hosts;
    const sum = (count: keyof Host['traffic']) => server.traffic[count] + github.traffic[count];
    const held = sum(this.network.mode === 'lie-fi' ? 'open' : 'held');
    return { total: sum('total'), held, moving: sum('open') - held };
  }

  readonly handleApp: Handler = (request) => {
    if (request.url.pathname !== CRASH_PATH) return this.hosts.server.handle(request);
    const { text = '', stack = '' } = Object.fromEntries(request.url.searchParams);
    // The check itself may have taken an imported script away.
    this.crash = { kind: 'crash', text, stack, provoked: text.startsWith('NetworkError') };
    return {
      status: 200,
      headers: { 'content-type': 'text/javascript', 'cache-control': 'no-store' },
    };
  };

  readonly handleGitHub: Handler = (request) => {
    // The last check's worker may have had a request on its way.
    const [check = this.id] = /_check\w{8}$/.exec(request.headers.authorization ?? '') ?? [];
    if (check !== this.id) throw new ConnectionCut();
    return this.hosts.github.handle(request);
  };

  move(): string {
    return (this.folder = `/moved${this.id}/app/`);
  }

  async callGitHub(method: string, path: string, json?: unknown): Promise<unknown> {
    const { status, body } = await this.#serveGitHub({
      method,
      url: new URL(this.#apiUrl + path),
      headers: { authorization: `token ${PRACTICE_TOKEN}`, 'user-agent': 'checks' },
      body: Buffer.from(json === undefined ? '' : JSON.stringify(json)),
      signal: new AbortController().signal,
    });
    const text = String(await readWhole(body));
    if (status >= 400) throw new Error(`${method} ${path} was answered ${status}: ${text}`);
    return text ? JSON.parse(text) : null;
  }

  close(): void {
    this.network.setMode('offline');
    for (const host of Object.values(this.hosts)) host.close();
  }

  async #serveFile(request: Incoming): Promise<Reply> {
    const reply = await this.#stepHost.serveApp(request, this.folder, this.deployment.files);
    const mayKeep = this.httpCaching.has('server') && reply.headers?.etag !== undefined;
    return mayKeep ? withHeaders(reply, { 'cache-control': 'max-age=3600' }) : reply;
  }

  async #serveGitHub(request: Incoming): Promise<Reply> {
    this.#github ??= createPracticeGitHub({ origin: this.#apiUrl });
    const token = request.headers.authorization;
    const isOwnToken = token?.endsWith(this.id);
    const headers = { ...request.headers };
    if (isOwnToken) headers.authorization = token?.slice(0, -this.id.length);
    const reply = await this.#github.handle({ ...request, headers });
    const mayKeep = isOwnToken && this.httpCaching.has('github');
    return mayKeep ? reply : withHeaders(reply, { 'cache-control': 'no-cache' });
  }
}
