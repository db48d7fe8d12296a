import { randomUUID } from 'node:crypto';
import type { Initiator, RequestReport } from '../../shared/inspector-reports.ts';
import type { Incoming } from '../http/handler.ts';
import type { Network } from '../http/network.ts';
import { WORKER_FILE } from './add-probes.ts';

/** Reports each request to `origin`, or from it, as it arrives and again as it ends. */
export function watchTraffic(
  network: Network,
  origin: string,
  report: (seen: RequestReport) => void,
): void {
  network.on('request', (request, outcome) => {
    const { method, url, headers } = request;
    const sender = headers.origin ?? headers.referer?.split('/', 3).join('/');
    if (url.origin !== origin && sender !== origin) return;
    const seen: RequestReport = {
      id: randomUUID(),
      reporter: 'server',
      method,
      url: url.href,
      start: Date.now(),
      framed: headers['sec-fetch-dest'] === 'iframe',
      ...askedBy(request),
    };
    report(seen);
    void outcome.then(({ status, bytes, whole }) =>
      report({
        ...seen,
        end: Date.now(),
        status: status ?? undefined,
        bytes: method === 'HEAD' ? 0 : bytes,
        failed: !whole,
      }),
    );
  });
}

function askedBy({ headers }: Incoming): { initiator: Initiator; via?: string } {
  if (headers['access-control-request-method']) return { initiator: 'browser', via: 'preflight' };
  if (headers['service-worker']) return { initiator: 'browser', via: 'worker script' };
  if (headers['service-worker-navigation-preload']) return { initiator: 'browser', via: 'preload' };
  return { initiator: headers.referer?.endsWith(`/${WORKER_FILE}`) ? 'worker' : 'page' };
}
