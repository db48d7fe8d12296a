import { wrap, type Scope } from './wrap.ts';

interface Timer {
  delay: number;
  due: number;
  repeats: boolean;
  fire(): void;
}

/** Knows a page's or worker's timers, and can move its time on. */
export class Clock {
  readonly #scope: Scope;
  readonly #timers = new Map<unknown, Timer>();
  #skipped = 0;
  /** Timers longer than this fire only when time is skipped. */
  longestRunningMs = Infinity;

  constructor(scope: Scope, onChange: () => void) {
    this.#scope = scope;
    const startTimeout = scope.setTimeout.bind(scope);
    for (const name of ['setTimeout', 'setInterval']) {
      const repeats = name === 'setInterval';
      wrap(scope, [name], (start, [callback, ms, ...args]) => {
        if (typeof callback !== 'function') return start(callback, ms);
        const delay = Number(ms) || 0;
        const fire = () => {
          if (repeats) timer.due = this.#now() + delay;
          else scope.clearTimeout(id);
          Reflect.apply(callback, scope, args);
        };
        const timer = { delay, repeats, due: this.#now() + delay, fire };
        const id = start(() => delay <= this.longestRunningMs && fire(), delay) as number;
        this.#timers.set(id, timer);
        onChange();
        return id;
      });
    }
    wrap(scope, ['clearTimeout', 'clearInterval'], (clear, [id]) => {
      this.#timers.delete(id);
      onChange();
      clear(id);
    });
    scope.AbortSignal.timeout = (delay) => {
      const controller = new scope.AbortController();
      const fire = () => {
        this.#timers.delete(controller);
        controller.abort(new scope.DOMException('signal timed out', 'TimeoutError'));
      };
      const due = this.#now() + delay;
      // It outlives the request that it guards, so it is never a reason to keep waiting.
      this.#timers.set(controller, { delay: Infinity, repeats: false, due, fire });
      startTimeout(() => delay <= this.longestRunningMs && fire(), delay);
      return controller.signal;
    };
  }

  /** Whether a `setTimeout` of at most `ms` has yet to fire. */
  hasTimeout(ms: number): boolean {
    const longest = Math.min(ms, this.longestRunningMs);
    return [...this.#timers.values()].some(({ delay, repeats }) => !repeats && delay <= longest);
  }

  /** Puts the time `skipped` milliseconds ahead of the real one. */
  skipTo(skipped: number): void {
    if (skipped === this.#skipped) return;
    if (this.#skipped === 0) this.#replaceDate();
    this.#skipped = skipped;
    const due = [...this.#timers].filter(([, timer]) => timer.due <= this.#now());
    for (const [id, timer] of due.sort(([, a], [, b]) => a.due - b.due)) {
      this.#scope.queueMicrotask(() => this.#timers.has(id) && timer.fire());
    }
  }

  #now(): number {
    return performance.timeOrigin + performance.now() + this.#skipped;
  }

  #replaceDate(): void {
    const realNow = this.#scope.Date.now;
    const now = () => realNow() + this.#skipped;
    this.#scope.Date.now = now;
    this.#scope.Date = new Proxy(this.#scope.Date, {
      construct: (RealDate, args, target) =>
        Reflect.construct(RealDate, args.length > 0 ? args : [now()], target) as object,
    });
  }
}
