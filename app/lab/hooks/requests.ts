import { observe, observeCalls, wrap, type OnEnd, type Scope } from './wrap.ts';

/** Hears that a request has started. `via` names the call that made it, such as `cache.addAll`. */
export type OnRequest = (via: string, input: unknown, init?: RequestInit) => OnEnd;

/** Watches every call with which a script can make a request. */
export function hookRequests(scope: Scope, onRequest: OnRequest): void {
  function onRequests(via: string, inputs: unknown[]): OnEnd {
    const listeners = inputs.map((input) => onRequest(via, input));
    return (outcome) => listeners.forEach((onEnd) => onEnd(outcome));
  }

  observeCalls(scope, ['fetch'], ([input, init]) => onRequest('fetch', input, init as RequestInit));
  observeCalls(scope, ['importScripts'], (urls) => onRequests('importScripts', urls));
  observeCalls(scope.Cache.prototype, ['add'], (inputs) => onRequests('cache.add', inputs));
  wrap(scope.Cache.prototype, ['addAll'], (addAll, [inputs]) => {
    // Anything but a list is left for the browser to refuse.
    if (typeof inputs !== 'object' || !inputs || !(Symbol.iterator in inputs))
      return addAll(inputs);
    const list = [...(inputs as Iterable<unknown>)];
    return observe(() => addAll(list), onRequests('cache.addAll', list));
  });
}
