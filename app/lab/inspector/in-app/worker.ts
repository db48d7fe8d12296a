// The preview's server puts this script in front of the learner's worker.
import { GIVE_UP_CHANNEL } from '../../../shared/inspector-reports.ts';
import { describe } from '../../hooks/describe.ts';
import { stackOf } from '../../hooks/errors.ts';
import { hookRespondWith, hookWaitUntil } from '../../hooks/worker-events.ts';
import { wrap } from '../../hooks/wrap.ts';
import { foundBy, reportCaches, unanswered } from './report-caches.ts';
import { log, reportConsole, reportedErrors, setInstallRun } from './report-console.ts';
import { reportPreloads } from './report-preloads.ts';
import * as requests from './report-requests.ts';
import { report } from './report.ts';

/** How Chromium, Firefox, Safari and Workbox say that the network did not answer. */
const NETWORK_FAILURE = /^(Failed to fetch|NetworkError when|Load failed|no-response)/;

const run = crypto.randomUUID();
const started = Date.now();
let activated = false;

reportConsole();
reportCaches();
reportPreloads();
requests.reportOwnRequests('worker', () => (activated ? undefined : run));
addEventListener('install', () => {
  setInstallRun(run);
  report({ type: 'install', run, started });
});
addEventListener('activate', () => {
  setInstallRun();
  activated = true;
});

wrap(Response.prototype, ['clone'], (clone, _args, original) => {
  const copy = clone() as Response;
  const source = requests.fetchedBy.get(original as Response);
  if (source) requests.fetchedBy.set(copy, source);
  return copy;
});

const toldToGiveUp = new Promise((_, reject) => {
  new BroadcastChannel(GIVE_UP_CHANNEL).onmessage = ({ data }) => {
    if (data === null || data === run) reject(new Error('The workshop ended this install.'));
  };
});
toldToGiveUp.catch(() => undefined);

hookWaitUntil(toldToGiveUp, (type, work) => {
  work.catch((error: unknown) => {
    const lead = `The promise given to waitUntil in ${type} was rejected:`;
    if (error instanceof Error) reportedErrors.add(error);
    log('error', [lead, error], stackOf(error));
    if (type === 'install') report({ type: 'install-failed', run, reason: describe(error) });
  });
});

hookRespondWith(
  ({ lead, error, stack }) => {
    if (error instanceof Error) reportedErrors.add(error);
    // A correct worker may have nothing to give when it is offline, so that is only a warning.
    const isOffline = error instanceof Error && NETWORK_FAILURE.test(error.message);
    log(isOffline ? 'warn' : 'error', [lead, error], stack);
  },
  ({ request, timeStamp }) => {
    const seen = requests.reportRequest(requests.describeRequest('respondWith', request), {
      start: requests.wallClock(timeStamp),
      framed: request.destination === 'iframe',
    });
    unanswered.set(request, seen);
    return (response) => {
      unanswered.delete(request);
      seen.source = response && requests.fetchedBy.get(response)?.id;
      // A fallback is found under another URL, so only the response ties that read to this request.
      const read = response && foundBy.get(response);
      if (read) seen.reads = [...new Set([...(seen.reads ?? []), read])];
      void requests.reportEnd(seen, !response, response);
    };
  },
);
