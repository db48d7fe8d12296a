// Nobody sees the whole of a request. The page cannot tell who answered it, the worker misses what
// it leaves alone, and the server misses what never arrives. This joins their reports.
import type { RequestReport } from '../../shared/inspector-reports.ts';
import type { Answerer, RequestRow } from '../../shared/lab-protocol.ts';

/** How far two reporters' times for the same moment may differ. */
const SLACK_MS = 25;
/** Browsers try again when a socket is cut, and a failed `addAll` leaves requests under way. */
const STRAGGLER_MS = 500;
/** A navigation preload sets off while the worker is still starting. */
const WORKER_START_MS = 1000;

/** One row for each request, oldest first. The server sees all requests to `watched` origins. */
export function requestRows(reports: RequestReport[], watched: string[]): RequestRow[] {
  const inOrder = reports.toSorted((a, b) => a.start - b.start);
  const seenBy = (reporter: RequestReport['reporter']) =>
    inOrder.filter((s) => s.reporter === reporter);
  const [responses, ownFetches] = [seenBy('respondWith'), seenBy('worker')];

  const direct = withoutTakenOver(seenBy('page'), responses);
  const { arrivalOf, serverOnly } = pairWithServer([...direct, ...ownFetches], seenBy('server'));
  const outgoing = (asked: RequestReport) => outgoingRow(asked, arrivalOf.get(asked), watched);

  const unspent = new Set(ownFetches);
  const passedOn = responses.map((response) => {
    const fetched = [...unspent].find((own) => isPassedOn(own, response));
    if (fetched) unspent.delete(fetched);
    return fetched;
  });
  const takenOver = responses.map((response, index) => {
    const answer = passedOn[index];
    const tried = answer ?? [...unspent].find((own) => isTriedFor(own, response));
    const row = takenOverRow(response, answer && outgoing(answer));
    if (!tried) return row;
    const { start, answerer, status, storedIn, tag } = outgoing(tried);
    return { ...row, fetched: { start, answerer, status, storedIn, tag } };
  });
  return [
    ...takenOver,
    ...[...direct, ...unspent].map(outgoing),
    ...serverOnly.map((arrival) => outgoingRow(unasked(arrival), arrival, watched)),
  ].sort((a, b) => a.start - b.start);
}

/** Whether `inner` is the same request as `outer`, begun while that was under way. */
function isDuring(inner: RequestReport, outer: RequestReport, grace = SLACK_MS): boolean {
  return (
    inner.url === outer.url &&
    (!outer.method || inner.method === outer.method) &&
    inner.start >= outer.start - SLACK_MS &&
    inner.start <= (outer.end ?? Infinity) + grace
  );
}

/**
 * Which of several overlapping requests for one URL `inner` belongs to: one that needs no slack
 * if there is one, and of those the first to end, which leaves the others for later reports.
 */
function bestFit(inner: RequestReport, candidates: RequestReport[]): RequestReport | undefined {
  const exact = candidates.filter(
    ({ start, end = Infinity }) => start <= inner.start + 1 && inner.start <= end,
  );
  const endOf = ({ end = Number.MAX_VALUE }: RequestReport) => end;
  return (exact.length ? exact : candidates).toReversed().sort((a, b) => endOf(a) - endOf(b))[0];
}

function withoutTakenOver(asked: RequestReport[], responses: RequestReport[]): RequestReport[] {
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

function mayHaveSent(asked: RequestReport, arrival: RequestReport): boolean {
  if (asked.via === 'preload') {
    const start = asked.start - WORKER_START_MS;
    return arrival.via === 'preload' && isDuring(arrival, { ...asked, start });
  }
  const grace = asked.failed && asked.via === 'cache.addAll' ? STRAGGLER_MS : SLACK_MS;
  return arrival.initiator !== 'browser' && isDuring(arrival, asked, grace);
}

/** Finds what the server saw of each request. Some were seen by the server alone. */
function pairWithServer(asked: RequestReport[], arrivals: RequestReport[]) {
  const arrivalOf = new Map<RequestReport, RequestReport>();
  const serverOnly: RequestReport[] = [];
  const wasCut = (arrival?: RequestReport) => Boolean(arrival?.failed && !arrival.status);
  for (const arrival of arrivals) {
    const candidates = asked.filter((one) => mayHaveSent(one, arrival));
    const unpaired = candidates.filter((one) => !arrivalOf.has(one));
    const mayRetry = candidates.filter((one) => wasCut(arrivalOf.get(one)));
    const owner = bestFit(arrival, unpaired) ?? bestFit(arrival, mayRetry);
    if (owner) {
      arrivalOf.set(owner, arrival);
      continue;
    }
    const attempt = serverOnly.findLastIndex(
      (earlier) => wasCut(earlier) && isDuring(arrival, earlier, STRAGGLER_MS),
    );
    if (attempt >= 0 && wasCut(arrival)) serverOnly.splice(attempt, 1);
    serverOnly.push(arrival);
  }
  return { arrivalOf, serverOnly };
}

/** Whether the worker's fetch is the answer, or else what a missing answer depends on. */
function isPassedOn(own: RequestReport, response: RequestReport): boolean {
  if (response.source) return own.id === response.source;
  const unanswered = response.end === undefined || response.failed;
  const fruitless = own.end === undefined || own.failed;
  return Boolean(unanswered && fruitless) && own.via === 'fetch' && isDuring(own, response);
}

/** Whether the worker also fetched a request that it answered in another way. */
function isTriedFor(own: RequestReport, response: RequestReport): boolean {
  return own.via === 'fetch' && !response.cacheHeader && isDuring(own, response);
}

/** A request in the worker's name that the worker never made is the browser checking imports. */
function unasked(arrival: RequestReport): RequestReport {
  return arrival.initiator === 'worker' ? { ...arrival, initiator: 'browser' } : arrival;
}

function basicRow(seen: RequestReport): Omit<RequestRow, 'answerer'> {
  const { id, url, start, end, status, bytes, run, reporter, method = 'GET' } = seen;
  const range = seen.range && `Range: ${seen.range}`;
  return {
    ...{ id, url, start, status, bytes, run, method },
    from: seen.initiator ?? (reporter === 'worker' ? 'worker' : 'page'),
    cancelled: seen.cancelled,
    reads: seen.reads,
    storedIn: seen.storedIn,
    metWorker: reporter === 'worker' || reporter === 'respondWith',
    ms: end === undefined ? undefined : Math.max(0, end - start),
    tag: seen.cacheHeader ?? range ?? (seen.via === 'fetch' ? undefined : seen.via),
  };
}

function outgoingRow(
  asked: RequestReport,
  arrival: RequestReport | undefined,
  watched: string[],
): RequestRow {
  const row = basicRow(asked);
  if (arrival) {
    // A fetch that the server answered can still fail in the browser, for want of CORS headers.
    const failed = arrival.failed || (asked.via === 'fetch' && asked.failed);
    const end =
      arrival.end && (asked.via?.startsWith('cache.') ? arrival.end : (asked.end ?? arrival.end));
    return {
      ...row,
      method: arrival.method ?? row.method,
      answerer: failed ? 'nobody' : arrival.end ? 'network' : null,
      status: arrival.status,
      bytes: arrival.status ? arrival.bytes : undefined,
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

function takenOverRow(response: RequestReport, fetched?: RequestRow): RequestRow {
  const row = basicRow(response);
  if (response.end === undefined) return { ...row, answerer: null };
  if (response.failed) return { ...row, answerer: 'nobody' };
  if (!fetched) return { ...row, answerer: 'worker' };
  const { status = row.status, bytes = row.bytes, unwatched } = fetched;
  const answerer: Answerer = fetched.answerer === 'http-cache' ? 'http-cache' : 'worker-network';
  return { ...row, answerer, status, bytes, unwatched };
}
