import type { FetchEventLike } from '../../hooks/worker-events.ts';
import { observe, type OnEnd } from '../../hooks/wrap.ts';
import { describeRequest, fetchedBy, reportEnd, wallClock } from './report-requests.ts';

declare const FetchEvent: { prototype: object };

/** Reports a navigation preload as the worker's own request, once the worker takes it up. */
export function reportPreloads(): void {
  const original = Object.getOwnPropertyDescriptor(FetchEvent.prototype, 'preloadResponse');
  if (!original) return;
  const watched = new WeakMap<FetchEventLike, unknown>();
  Object.defineProperty(FetchEvent.prototype, 'preloadResponse', {
    get(this: FetchEventLike) {
      if (!watched.has(this)) watched.set(this, watch(this, original.get?.call(this)));
      return watched.get(this);
    },
  });
}

function watch({ request, timeStamp }: FetchEventLike, preload: unknown): unknown {
  const start = wallClock(timeStamp);
  const seen = { ...describeRequest('worker', request), via: 'preload', start };
  const onEnd: OnEnd = (outcome) => {
    const response = outcome.value as Response | undefined;
    if (response) fetchedBy.set(response, seen);
    // With neither a response nor an error, the browser sent no preload.
    if (response || 'error' in outcome) void reportEnd(seen, !response, response);
  };
  return observe(() => preload, onEnd);
}
