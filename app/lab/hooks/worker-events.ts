// These hooks add no fetch listener, because a worker behaves differently once it has one.
import { stackOf, type AppError, type OnError } from './errors.ts';
import { wrap } from './wrap.ts';

// The lab is type-checked against a page's globals, which lack these.
declare const ExtendableEvent: { prototype: object };
declare const FetchEvent: { prototype: object };
export type FetchEventLike = Event & { request: Request };

/** Watches `waitUntil`. Once `interrupted` settles, no event waits for the app's promises. */
export function hookWaitUntil(
  interrupted: Promise<unknown>,
  onWait: (type: string, work: Promise<unknown>) => void,
): void {
  wrap(ExtendableEvent.prototype, ['waitUntil'], (waitUntil, [promise], event) => {
    const work = Promise.resolve(promise);
    waitUntil(Promise.race([work, interrupted]));
    onWait((event as Event).type, work);
  });
}

/** Watches `respondWith`. What `onRespond` returns gets the response, or nothing after an error. */
export function hookRespondWith(
  onError: OnError,
  onRespond?: (event: FetchEventLike) => (response?: Response) => void,
): void {
  wrap(FetchEvent.prototype, ['respondWith'], (respondWith, [answer], self) => {
    const event = self as FetchEventLike;
    const callStack = stackOf(new Error());
    const fail = (why: string, error: unknown, kind: AppError['kind'] = 'bad-response') => {
      const lead = `respondWith for ${event.request.url} ${why}`;
      onError({ kind, lead, error, stack: `${stackOf(error)} ${callStack}` });
      onEnd?.();
    };
    const inspect = (response: unknown) => {
      if (!(response instanceof Response)) return fail('needs a Response, but got', response);
      if (response.bodyUsed) return fail('got a response whose body is already used:', response);
      onEnd?.(response);
    };
    // This subscribes before the browser does, so that the body is still there to be copied.
    let accepted = false;
    Promise.resolve(answer).then(
      (response) => accepted && inspect(response),
      (error: unknown) => accepted && fail('was rejected:', error, 'event'),
    );
    respondWith(answer);
    accepted = true;
    const onEnd = onRespond?.(event);
  });
}
