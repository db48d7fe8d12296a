import { Clock } from '../../hooks/clock.ts';
import { hookPendingWork, type WorkKind } from '../../hooks/pending-work.ts';
import { hookRequests } from '../../hooks/requests.ts';
import { wrap, type OnEnd, type Scope } from '../../hooks/wrap.ts';
import type { EvidenceCollector } from './evidence.ts';
import type { Activity, Conditions } from './messages.ts';

const INSTANT_TIMER_MS = 100;
const UNHELD_TIMER_MS = 250;
const SHORT_TIMER_MS = 3000;

/**
 * Watches the learner's page or worker for a check. Knowing that the app has nothing left to do is
 * what lets a check fail at once, yet wait as long as a busy machine needs.
 */
export class Watcher {
  readonly #pending = { local: new Set<symbol>(), network: new Set<symbol>() };
  readonly #clock: Clock;
  readonly #evidence: EvidenceCollector;
  readonly #onChange: () => void;
  readonly #heldReads: (() => void)[] = [];
  #heldPrefix: string | null = null;

  constructor(scope: Scope, onChange: () => void, evidence: EvidenceCollector) {
    this.#onChange = onChange;
    this.#evidence = evidence;
    this.#clock = new Clock(scope, onChange);
    hookRequests(scope, () => this.#begin('network'));
    hookPendingWork(scope, (kind) => this.#begin(kind));
    for (const { prototype } of [scope.Cache, scope.CacheStorage]) {
      wrap(prototype, ['match'], (match, args) =>
        (match(...args) as Promise<unknown>).finally(() => this.#whenReadable(args[0])),
      );
    }
  }

  get activity(): Activity {
    return {
      local: this.#pending.local.size > 0 || this.#clock.hasTimeout(INSTANT_TIMER_MS),
      network: this.#pending.network.size > 0,
      timer: this.#clock.hasTimeout(SHORT_TIMER_MS),
    };
  }

  impose({ skippedMs, heldReads, heldTimers }: Conditions): void {
    this.#clock.longestRunningMs = heldTimers ? UNHELD_TIMER_MS : Infinity;
    this.#clock.skipTo(skippedMs);
    this.#heldPrefix = heldReads;
    if (heldReads === null) for (const release of this.#heldReads.splice(0)) release();
  }

  #whenReadable(request: unknown): Promise<void> | undefined {
    const url = (request as Partial<Request> | undefined)?.url ?? String(request);
    if (this.#heldPrefix === null || !url.startsWith(this.#heldPrefix)) return;
    this.#evidence.report({ type: 'held-read', url });
    return new Promise((release) => this.#heldReads.push(release));
  }

  #begin(kind: WorkKind): OnEnd {
    const operation = Symbol();
    this.#pending[kind].add(operation);
    this.#onChange();
    const onEnd = this.#evidence.watchCall();
    return (outcome) => {
      onEnd(outcome);
      this.#pending[kind].delete(operation);
      this.#onChange();
    };
  }
}
