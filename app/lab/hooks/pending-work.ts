import { observe, wrap, type OnEnd, type Scope } from './wrap.ts';

/** Storage always answers. The server, or whoever holds a lock, may keep the app waiting. */
export type WorkKind = 'local' | 'network';

const CACHE_METHODS = ['open', 'has', 'keys', 'put', 'delete', 'match', 'matchAll'];

/** Watches the calls that leave an app waiting, other than requests and timers. */
export function hookPendingWork(scope: Scope, onStart: (kind: WorkKind) => OnEnd): void {
  function hookPromises(kind: WorkKind, owner: object | undefined, names: string[]): void {
    wrap(owner, names, (start, args) => observe(() => start(...args), onStart(kind)));
  }
  function hookEvents(owner: object, name: string, endings: string[]): void {
    wrap(owner, [name], (start, args) => {
      const operation = start(...args) as EventTarget;
      const onEnd = onStart('local');
      for (const type of endings) operation.addEventListener(type, () => onEnd({}));
      return operation;
    });
  }

  hookPromises('network', scope.Response.prototype, ['text', 'json', 'blob', 'arrayBuffer']);
  hookPromises('network', scope.ServiceWorkerRegistration.prototype, ['update', 'unregister']);
  hookPromises('network', scope.ServiceWorkerContainer?.prototype, ['register']);
  hookPromises('local', scope.Cache.prototype, CACHE_METHODS);
  hookPromises('local', scope.CacheStorage.prototype, CACHE_METHODS);
  hookEvents(scope.IDBFactory.prototype, 'open', ['success', 'error']);
  hookEvents(scope.IDBDatabase.prototype, 'transaction', ['complete', 'abort']);

  // Only the wait for a lock counts. What its holder does is watched like any other work.
  wrap(scope.LockManager.prototype, ['request'], (request, args) => {
    const work = args.pop() as (lock: Lock | null) => unknown;
    const onEnd = onStart('network');
    const granted = (lock: Lock | null) => {
      onEnd({});
      return work(lock);
    };
    return (request(...args, granted) as Promise<unknown>).finally(() => onEnd({}));
  });
}
