import type { FaultKind } from '../../shared/lab-protocol.ts';
import type { PracticeGitHub } from '../../practice-github/practice-github.ts';

const METHODS = { read: ['GET'], write: ['POST', 'PATCH', 'PUT', 'DELETE'] };
/** The app tests its connection at /rate_limit, and that request must not use up the error. */
const NOT_A_PROBE = /^\/(?!rate_limit)/;

/** Has the practice GitHub answer the next read, or the next write, with a 500. */
export class OneOffErrors {
  readonly #github: PracticeGitHub;
  readonly #changed: () => void;
  readonly #faults = new Map<FaultKind, { clear(): void }>();

  constructor(github: PracticeGitHub, changed: () => void) {
    this.#github = github;
    this.#changed = changed;
  }

  get armed(): Record<FaultKind, boolean> {
    return { read: this.#faults.has('read'), write: this.#faults.has('write') };
  }

  set(kind: FaultKind, armed: boolean): void {
    this.#faults.get(kind)?.clear();
    this.#faults.delete(kind);
    if (armed) {
      const fault = this.#github.fail('server-error', { method: METHODS[kind], path: NOT_A_PROBE });
      void fault.reached.then(() => this.set(kind, false));
      this.#faults.set(kind, fault);
    }
    this.#changed();
  }
}
