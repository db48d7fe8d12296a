// The hooks watch the learner's page and worker by wrapping the platform's functions. The inspector
// and the checks both use them, and each passes in its own callbacks.

/** The globals of the learner's page or worker, which may not be the ones that this code runs with. */
export type Scope = typeof globalThis;

type Method = (...args: unknown[]) => unknown;

/** Puts `around` in front of each named method. It gets the original, bound to the same `this`. */
export function wrap(
  owner: object | undefined,
  names: string[],
  around: (original: Method, args: unknown[], self: unknown) => unknown,
): void {
  const methods = (owner ?? {}) as Record<string, Method | undefined>;
  for (const name of names) {
    const original = methods[name];
    if (!original) continue;
    methods[name] = function (this: unknown, ...args) {
      return around(original.bind(this), args, this);
    };
  }
}

/** Hears how a call ended. A call that failed has an `error`. */
export type OnEnd = (outcome: { value?: unknown; error?: unknown }) => void;

/** Calls `start`, and tells `onEnd` how it ended, whether it is synchronous or returns a promise. */
export function observe(start: () => unknown, onEnd: OnEnd): unknown {
  try {
    const result = start() as Promise<unknown> | undefined;
    if (!result) return onEnd({});
    result.then(
      (value) => onEnd({ value }),
      (error: unknown) => onEnd({ error }),
    );
    // The app gets a new promise, so that a rejection which it ignores still counts as unhandled.
    return result.finally();
  } catch (error) {
    onEnd({ error });
    throw error;
  }
}

/** Observes every call of the named methods. What `onStart` returns hears how that call ended. */
export function observeCalls(
  owner: object | undefined,
  names: string[],
  onStart: (args: unknown[], self: unknown) => OnEnd,
): void {
  wrap(owner, names, (call, args, self) => observe(() => call(...args), onStart(args, self)));
}
