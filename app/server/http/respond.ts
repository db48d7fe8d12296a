import type { IncomingMessage, ServerResponse } from 'node:http';
import { describeFailure } from '../user-error.ts';
import { ConnectionCut, isWhole, json, type Handler, type Reply } from './handler.ts';

const MAX_BODY_BYTES = 8 * 1024 * 1024;
const TOO_LARGE = 'That is too large to send to this server.';

/** Runs a handler for one of Node's requests, then sends its reply or destroys the socket. */
export async function respond(
  handler: Handler,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const gone = new AbortController();
  response.once('close', () => gone.abort());
  try {
    const { method = 'GET', headers } = request;
    const body = await readBody(request);
    if (!body) return await send(json({ message: TOO_LARGE }, 413), response);
    await send(await handler({ method, url, headers, body, signal: gone.signal }), response);
  } catch (error) {
    if (error instanceof ConnectionCut || response.headersSent || gone.signal.aborted) {
      request.socket.destroy();
    } else {
      await send(json({ message: describeFailure(error).message }, 500), response);
    }
  }
}

async function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  // Read to the end even when over the limit, or a client that is still sending misses the reply.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size > MAX_BODY_BYTES ? undefined : Buffer.concat(chunks);
}

async function send(
  { status, headers = {}, body }: Reply,
  response: ServerResponse,
): Promise<void> {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (body === undefined || isWhole(body)) {
    response.end(body);
    return;
  }
  for await (const piece of body) {
    if (response.destroyed) return;
    // Wait for the flush, so that a cut which follows a piece arrives after it.
    await new Promise((flushed) => response.write(piece, flushed));
  }
  response.end();
}
