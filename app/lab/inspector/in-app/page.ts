// The preview's server inlines this script at the top of each of the learner's HTML pages.
import { RELOAD_CHANNEL, type RequestReport } from '../../../shared/inspector-reports.ts';
import { log, reportConsole } from './report-console.ts';
import { reportOwnRequests, reportRequest, wallClock } from './report-requests.ts';
import { shareWorkers } from './share-workers.ts';

document.currentScript?.remove();
reportConsole();
reportOwnRequests('page');
shareWorkers();

// Timing hides the status of another origin's file, so only its element can tell that it failed.
const failedFiles = new Set<string>();
const latest = new Map<string, RequestReport>();

const observer = new PerformanceObserver((entries) => {
  for (const entry of entries.getEntries() as PerformanceResourceTiming[]) {
    if (entry.initiatorType === 'fetch' || !entry.duration) continue;
    const { name: url, responseStatus: status } = entry;
    const request = reportRequest({
      id: crypto.randomUUID(),
      reporter: 'page',
      url,
      start: wallClock(entry.startTime),
      end: wallClock(entry.responseEnd),
      status: status || undefined,
      bytes: entry.encodedBodySize || undefined,
      failed: !status && failedFiles.delete(url),
    });
    latest.set(url, request);
  }
});
observer.observe({ entryTypes: ['navigation', 'resource'] });

addEventListener(
  'error',
  ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const { src, href } = target as { src?: string; href?: string };
    const url = src || href;
    if (!url) return;
    log('error', [`The page could not load ${url}`]);
    const request = latest.get(url);
    if (!request) failedFiles.add(url);
    else if (!request.status) reportRequest(request, { failed: true });
  },
  { capture: true },
);

if (self === top) new BroadcastChannel(RELOAD_CHANNEL).onmessage = () => location.reload();
