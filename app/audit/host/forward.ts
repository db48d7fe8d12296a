import { once } from 'node:events';
import { request as send, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { ConnectionCut, type Incoming, type Reply } from '../../server/http/handler.ts';

/** These describe one connection, so a proxy must not pass them on. */
const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-connection', 'transfer-encoding', 'upgrade'];

/** Where to connect for a URL. Browsers resolve `NAME.localhost` themselves, and Node may not. */
export function addressOf({ hostname, port }: URL): { host: string; port: number } {
  const host = hostname.endsWith('.localhost') ? 'localhost' : hostname.replace(/^\[|\]$/g, '');
  return { host, port: Number(port || 80) };
}

/** Passes a request on to a server, and streams its answer back. */
export async function forward(request: Incoming, server: URL): Promise<Reply> {
  const { method, url, body, signal } = request;
  const outgoing = send({
    ...addressOf(server),
    method,
    path: url.pathname + url.search,
    headers: { host: url.host, ...withoutHeaders(request.headers, HOP_BY_HOP) },
    signal,
    agent: false,
  });
  // A failure after the answer has begun reaches whoever reads the body.
  outgoing.on('error', () => undefined).end(body);
  try {
    const [answer] = (await once(outgoing, 'response')) as [IncomingMessage];
    // Only Set-Cookie comes as a list, and Node sends a list on as separate lines.
    const headers = withoutHeaders(answer.headers, HOP_BY_HOP) as Record<string, string>;
    return { status: answer.statusCode ?? 502, headers, body: answer };
  } catch {
    throw new ConnectionCut();
  }
}

export function withoutHeaders(headers: IncomingHttpHeaders, names: string[]): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));
}
