import { observe, wrap, type OnEnd, type Scope } from './wrap.ts';

/** Hears that a request has started. `via` names the call that made it, such as `cache.addAll`. */
export type OnRequest = (via: string, input: unknown, init?: RequestInit) => OnEnd;

/** Watches every call with which a script can make a request. */
export function hookRequests(scope: Scope, onRequest: OnRequest): void {
  function watch(via: string, inputs: unknown[], start: () => unknown, init?: unknown): unknown {
    const listeners = inputs.map((input) => onRequest(via, input, init as RequestInit));
    return observe(start, (outcome) => listeners.forEach((onEnd) => onEnd(outcome)));
  }

  wrap(scope, ['fetch'], (fetch, args) => watch('fetch', [args[0]], () => fetch(...args), args[1]));
  wrap(scope, ['importScripts'], (load, urls) => watch('importScripts', urls, () => load(...urls)));
  wrap(scope.Cache.prototype, ['add'], (add, args) => watch('cache.add', args, () => add(...args)));
  wrap(scope.Cache.prototype, ['addAll'], (addAll, [inputs]) => {
    // Anything but a list is left for the browser to refuse.
    if (typeof inputs !== 'object' || !inputs || !(Symbol.iterator in inputs))
      return addAll(inputs);
    const list = [...(inputs as Iterable<unknown>)];
    return watch('cache.addAll', list, () => addAll(list));
  });
}
