import type { ThrownError } from '../../../shared/check-protocol.ts';
import { describe } from '../../hooks/describe.ts';
import { hookErrors, stackOf, type OnError } from '../../hooks/errors.ts';
import { wrap, type OnEnd, type Scope } from '../../hooks/wrap.ts';
import type { Observation } from './messages.ts';

/** The hooks' own frames use up most of the default ten. */
const STACK_FRAMES = 30;
/** Correct code meets these from GitHub: a wrong token, and a miss in the cache. */
const ROUTINE_STATUSES = [401, 504];

/** Collects what a failure is diagnosed from: each error, caught or not, and the code that ran. */
export class EvidenceCollector {
  readonly report: (observation: Observation) => void;

  constructor(scope: Scope, report: (observation: Observation) => void) {
    this.report = report;
    Object.assign(Error, { stackTraceLimit: STACK_FRAMES });
    hookErrors(scope, this.onError);

    const caught = (error: unknown) => this.add('caught', error);
    wrap(scope.Promise.prototype, ['catch'], (handle, args, promise) => {
      void (promise as Promise<unknown>).then(undefined, caught);
      return handle(...args);
    });

    // The server's `instrument` puts calls to these two into the learner's sources.
    const marks = new Set<string>();
    Object.assign(scope, {
      codelabCaught: caught,
      codelabRan(mark: string) {
        if (!marks.has(mark)) report({ type: 'ran', mark });
        marks.add(mark);
      },
    });
  }

  readonly onError: OnError = ({ kind, lead, error, stack }) => {
    const why = lead.replace(/^respondWith for \S+ /, '');
    this.add(kind, kind === 'bad-response' ? `${why} \`${describe(error)}\`` : error, stack);
  };

  /** A browser's rejection seldom has a stack, so this takes one as the call is made. */
  watchCall(): OnEnd {
    const call = new Error();
    return (outcome) => 'error' in outcome && this.add('rejected', outcome.error, call.stack);
  }

  add(kind: ThrownError['kind'], error: unknown, stack = stackOf(error)): void {
    const provoked = ROUTINE_STATUSES.includes(Number((error as Partial<Response>)?.status));
    this.report({ type: 'error', error: { kind, text: textOf(error), stack, provoked } });
  }
}

function textOf(error: unknown): string {
  try {
    return String(error);
  } catch {
    return describe(error);
  }
}
