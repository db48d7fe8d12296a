import type { IncomingHttpHeaders } from 'node:http';

export interface Incoming {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** Aborts when the client gives up on the request. */
  signal: AbortSignal;
}

export interface Reply {
  status: number;
  /** Names are in lower case. */
  headers?: Record<string, string>;
  /** An iterable is sent piece by piece. */
  body?: string | Uint8Array | AsyncIterable<Uint8Array>;
}

export type Handler = (request: Incoming) => Reply | Promise<Reply>;

/** Thrown by a handler, or by a reply's body, to destroy the socket at that point. */
export class ConnectionCut extends Error {}

export const JSON_TYPE = 'application/json; charset=utf-8';

export function json(value: unknown, status = 200): Reply {
  const headers = { 'content-type': JSON_TYPE, 'cache-control': 'no-store' };
  return { status, headers, body: JSON.stringify(value) };
}

export function plainText(body: string, status = 200): Reply {
  const headers = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };
  return { status, headers, body };
}

export function redirect(location: string, status = 302): Reply {
  return { status, headers: { location } };
}

export function withHeaders(reply: Reply, headers: Reply['headers']): Reply {
  return { ...reply, headers: { ...reply.headers, ...headers } };
}

export function isWhole(body: Reply['body']): body is string | Uint8Array {
  return typeof body === 'string' || body instanceof Uint8Array;
}

/** A reply's body as a series of pieces, however it was given. */
export function pieces(body: Reply['body']): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (body === undefined) return [];
  return isWhole(body) ? [Buffer.from(body)] : body;
}

export async function readWhole(body: Reply['body']): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for await (const piece of pieces(body)) parts.push(piece);
  return Buffer.concat(parts);
}

/** Declares the full length of `text`, sends half of it, and destroys the socket. */
export function cutShort(reply: Reply, text: string): Reply {
  const bytes = Buffer.from(text);
  async function* firstHalf() {
    yield await Promise.resolve(bytes.subarray(0, bytes.length >> 1));
    throw new ConnectionCut();
  }
  return withHeaders({ ...reply, body: firstHalf() }, { 'content-length': String(bytes.length) });
}
