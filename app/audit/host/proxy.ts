import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { respond } from '../../server/http/respond.ts';
import { UserError } from '../../server/user-error.ts';
import type { FailingHost } from './failing-host.ts';
import { addressOf, forward } from './forward.ts';

/** A host that the app may reach. Without a port, every port of it is allowed. */
export interface AllowedHost {
  hostname: string;
  port?: number;
}

export interface BrowserProxy {
  /** The address to give the browser as its proxy. */
  server: string;
  /** The origin at which that browser finds the app. */
  origin: string;
  close(): Promise<void>;
}

export function parseAllowedHost(text: string): AllowedHost {
  const [, host = '', port] = /^(?:\w+:\/\/)?([^/*]+?)(?::(\d+))?\/?$/.exec(text) ?? [];
  const url = URL.parse(`http://${host}`);
  if (!url) {
    throw new UserError(
      `"${text}" is not a host. Write it like cdn.example.com or localhost:8080.`,
    );
  }
  return { hostname: url.hostname, port: port ? Number(port) : undefined };
}

export function isAllowed(allowed: AllowedHost[], url: URL): boolean {
  const asked = Number(url.port || (/^(https|wss):/.test(url.protocol) ? 443 : 80));
  return allowed.some(({ hostname, port = asked }) => hostname === url.hostname && port === asked);
}

/**
 * Carries all of a browser profile's traffic. So a server keeps its own origin, other hosts are
 * unreachable even on loopback, and a fault applies to the allowed ones too.
 */
export async function startProxy(
  host: FailingHost,
  target: URL | undefined,
  allowed: AllowedHost[],
): Promise<BrowserProxy> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const origin = target?.origin ?? `http://localhost:${port}`;
  const otherHost = host.guard((request) => forward(request, request.url));
  const tunnels = new Set<Duplex>();
  const cutTunnels = () => tunnels.forEach((tunnel) => tunnel.destroy());

  server.on('request', (request, response) => {
    const url = URL.parse(request.url ?? '');
    if (url?.origin === origin) void respond(host.handler, url, request, response);
    else if (url && isAllowed(allowed, url)) void respond(otherHost, url, request, response);
    else request.socket.destroy();
  });

  // HTTPS and WebSockets come as tunnels, which can be cut or held but not read.
  server.on('connect', (request, tunnel) => {
    tunnels.add(tunnel);
    tunnel.on('error', () => tunnel.destroy()).once('close', () => tunnels.delete(tunnel));
    const url = URL.parse(`http://${request.url}`);
    const isReachable = url && (url.origin === target?.origin || isAllowed(allowed, url));
    if (!isReachable || host.outage || host.network.mode === 'offline') tunnel.destroy();
    else if (host.network.mode !== 'lie-fi') openTunnel(tunnel, url);
  });
  host.network.on('mode', cutTunnels).on('request', () => host.outage && cutTunnels());

  const close = async () => {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    cutTunnels();
    await closed;
  };
  return { server: `http://127.0.0.1:${port}`, origin, close };
}

function openTunnel(tunnel: Duplex, url: URL): void {
  const remote = connect(addressOf(url), () => {
    tunnel.write('HTTP/1.1 200 Connection Established\r\n\r\n');
    tunnel.pipe(remote).pipe(tunnel);
  });
  remote.on('error', () => tunnel.destroy());
  tunnel.once('close', () => remote.destroy());
}
