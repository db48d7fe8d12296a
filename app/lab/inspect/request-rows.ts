// No single witness sees a whole request. The page cannot tell who answered it, the worker misses
// what it leaves alone, and the server misses what never arrives. This joins their sightings.
import type { Sighting } from '../probe/reports.ts';
import type { Answerer, RequestRow } from '../../shared/lab-protocol.ts';

/** How far two witnesses' times for the same moment may differ. */
const SLACK_MS = 25;
/** Browsers try again when a socket is cut, and a failed `addAll` leaves requests under way. */
const STRAGGLER_MS = 500;

/** One row for each request, oldest first. The server sees all requests to `watched` origins. */
export function requestRows(sightings: Sighting[], watched: string[]): RequestRow[] {
  const inOrder = sightings.toSorted((a, b) => a.start - b.start);
  const seenBy = (witness: Sighting['witness']) => inOrder.filter((s) => s.witness === witness);
  const [responses, ownFetches] = [seenBy('respondWith'), seenBy('worker')];

  const direct = withoutTakenOver(seenBy('page'), responses);
  const { wires, strays } = pairWithServer([...direct, ...ownFetches], seenBy('server'));
  const outgoing = (asked: Sighting) => outgoingRow(asked, wires.get(asked), watched);

  const unspent = new Set(ownFetches);
  const takenOver = responses.map((response) => {
    const fetched = [...unspent].find((own) => isPassedOn(own, response));
    if (fetched) unspent.delete(fetched);
    return takenOverRow(response, fetched && outgoing(fetched));
  });
  return [
    ...takenOver,
    ...[...direct, ...unspent].map(outgoing),
    ...strays.map((wire) => outgoingRow(unasked(wire), wire, watched)),
  ].sort((a, b) => a.start - b.start);
}

/** Whether `inner` is the same request as `outer`, begun while that was under way. */
function isDuring(inner: Sighting, outer: Sighting, grace = SLACK_MS): boolean {
  return (
    inner.url === outer.url &&
    (!outer.method || inner.method === outer.method) &&
    inner.start >= outer.start - SLACK_MS &&
    inner.start <= (outer.end ?? Infinity) + grace
  );
}

/**
 * Which of several overlapping requests for one URL `inner` belongs to: one that needs no slack
 * if there is one, and of those the first to end, which leaves the others for later sightings.
 */
function bestFit(inner: Sighting, candidates: Sighting[]): Sighting | undefined {
  const exact = candidates.filter(
    ({ start, end = Infinity }) => start <= inner.start + 1 && inner.start <= end,
  );
  const endOf = ({ end = Number.MAX_VALUE }: Sighting) => end;
  return (exact.length ? exact : candidates).toReversed().sort((a, b) => endOf(a) - endOf(b))[0];
}

function withoutTakenOver(asked: Sighting[], responses: Sighting[]): Sighting[] {
  const left = new Set(asked);
  for (const response of responses) {
    const candidates = [...left].filter(
      (page) => isDuring(response, page) && page.cacheHeader === response.cacheHeader,
    );
    const page = bestFit(response, candidates);
    if (page) left.delete(page);
  }
  return [...left];
}

/** Finds what the server saw of each request. Strays are those that only the server saw. */
function pairWithServer(asked: Sighting[], arrivals: Sighting[]) {
  const wires = new Map<Sighting, Sighting>();
  const strays: Sighting[] = [];
  const wasCut = (wire?: Sighting) => Boolean(wire?.failed && !wire.status);
  for (const wire of arrivals) {
    const candidates = asked.filter(
      (one) =>
        wire.asker !== 'browser' &&
        isDuring(wire, one, one.failed && one.via === 'cache.addAll' ? STRAGGLER_MS : SLACK_MS),
    );
    const owner =
      bestFit(
        wire,
        candidates.filter((one) => !wires.has(one)),
      ) ??
      bestFit(
        wire,
        candidates.filter((one) => wasCut(wires.get(one))),
      );
    if (owner) {
      wires.set(owner, wire);
      continue;
    }
    const attempt = strays.findLastIndex((stray) => wasCut(stray) && isDuring(wire, stray, 100));
    if (attempt >= 0 && wasCut(wire)) strays.splice(attempt, 1);
    strays.push(wire);
  }
  return { wires, strays };
}

/** Whether the worker's fetch is the answer, or else what a missing answer depends on. */
function isPassedOn(own: Sighting, response: Sighting): boolean {
  if (response.source) return own.id === response.source;
  const unanswered = response.end === undefined || response.failed;
  const fruitless = own.end === undefined || own.failed;
  return Boolean(unanswered && fruitless) && own.via === 'fetch' && isDuring(own, response);
}

/** What bears the worker's name, yet it never asked for, is the browser checking its imports. */
function unasked(wire: Sighting): Sighting {
  return wire.asker === 'worker' ? { ...wire, asker: 'browser' } : wire;
}

function basicRow(seen: Sighting): Omit<RequestRow, 'answerer'> {
  const { id, url, start, end, status, bytes, run, witness, method = 'GET' } = seen;
  return {
    ...{ id, url, start, status, bytes, run, method },
    from: seen.asker ?? (witness === 'worker' ? 'worker' : 'page'),
    metWorker: witness === 'worker' || witness === 'respondWith',
    ms: end === undefined ? undefined : Math.max(0, end - start),
    tag: seen.cacheHeader ?? (seen.via === 'fetch' ? undefined : seen.via),
  };
}

function outgoingRow(asked: Sighting, wire: Sighting | undefined, watched: string[]): RequestRow {
  const row = basicRow(asked);
  if (wire) {
    // A fetch that the server answered can still fail in the browser, for want of CORS headers.
    const failed = wire.failed || (asked.via === 'fetch' && asked.failed);
    const end = wire.end && (asked.via?.startsWith('cache.') ? wire.end : (asked.end ?? wire.end));
    return {
      ...row,
      method: wire.method ?? row.method,
      answerer: failed ? 'nobody' : wire.end ? 'network' : null,
      status: wire.status,
      bytes: wire.status ? wire.bytes : undefined,
      ms: end === undefined ? row.ms : Math.max(0, end - asked.start),
    };
  }
  if (asked.end === undefined) return { ...row, answerer: null };
  if (asked.failed) return { ...row, answerer: 'nobody' };
  if (!watched.some((origin) => asked.url.startsWith(`${origin}/`))) {
    return { ...row, answerer: 'network', unwatched: true };
  }
  // A worker keeps its own copy of each script that it has imported.
  return { ...row, answerer: asked.via === 'importScripts' ? 'worker' : 'http-cache' };
}

function takenOverRow(response: Sighting, fetched?: RequestRow): RequestRow {
  const row = basicRow(response);
  if (response.end === undefined) return { ...row, answerer: null };
  if (response.failed) return { ...row, answerer: 'nobody' };
  if (!fetched) return { ...row, answerer: 'worker' };
  const { status = row.status, bytes = row.bytes, unwatched } = fetched;
  const answerer: Answerer = fetched.answerer === 'http-cache' ? 'http-cache' : 'worker-network';
  return { ...row, answerer, status, bytes, unwatched };
}
