import { observeCalls, wrap, type OnEnd, type Scope } from './wrap.ts';

/** Storage always answers. The server, or whoever holds a lock, may keep the app waiting. */
export type WorkKind = 'local' | 'network';

const CACHE_METHODS = ['open', 'has', 'keys', 'put', 'delete', 'match', 'matchAll'];

/** Watches the calls that leave an app waiting, other than requests and timers. */
export function hookPendingWork(scope: Scope, onStart: (kind: WorkKind) => OnEnd): void {
  const [network, local] = [() => onStart('network'), () => onStart('local')];
  function hookEvents(owner: object, name: string, endings: string[]): void {
    wrap(owner, [name], (start, args) => {
      const operation = start(...args) as EventTarget;
      const onEnd = local();
      for (const type of endings) operation.addEventListener(type, () => onEnd({}));
      return operation;
    });
  }

  observeCalls(scope.Response.prototype, ['text', 'json', 'blob', 'arrayBuffer'], network);
  observeCalls(scope.ServiceWorkerRegistration.prototype, ['update', 'unregister'], network);
  observeCalls(scope.ServiceWorkerContainer?.prototype, ['register'], network);
  observeCalls(scope.Cache.prototype, CACHE_METHODS, local);
  observeCalls(scope.CacheStorage.prototype, CACHE_METHODS, local);
  hookEvents(scope.IDBFactory.prototype, 'open', ['success', 'error']);
  hookEvents(scope.IDBDatabase.prototype, 'transaction', ['complete', 'abort']);

  // Only the wait for a lock counts. What its holder does is watched like any other work.
  wrap(scope.LockManager.prototype, ['request'], (request, args) => {
    const work = args.pop() as (lock: Lock | null) => unknown;
    const onEnd = network();
    const granted = (lock: Lock | null) => {
      onEnd({});
      return work(lock);
    };
    return (request(...args, granted) as Promise<unknown>).finally(() => onEnd({}));
  });
}
