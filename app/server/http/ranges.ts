import { isWhole, withHeaders, type Incoming, type Reply } from './handler.ts';

/** Cuts a whole answer down to the one range that was asked for. Any other `Range` is ignored. */
export function answerRange({ method, headers }: Incoming, reply: Reply): Reply {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(headers.range ?? '') ?? [];
  const isValid = from && to ? Number(from) <= Number(to) : Boolean(from || to);
  if (!isValid || method !== 'GET' || reply.status !== 200 || !isWhole(reply.body)) return reply;

  const bytes = Buffer.from(reply.body);
  const size = bytes.length;
  // Without a start, the number counts bytes from the end.
  const first = from ? Number(from) : Math.max(size - Number(to), 0);
  const last = Math.min(from && to ? Number(to) : size, size - 1);
  const isPossible = first < size;
  const range = `bytes ${isPossible ? `${first}-${last}` : '*'}/${size}`;
  const ranged = withHeaders(reply, { 'accept-ranges': 'bytes', 'content-range': range });
  return isPossible
    ? { ...ranged, status: 206, body: bytes.subarray(first, last + 1) }
    : { ...ranged, status: 416, body: undefined };
}
