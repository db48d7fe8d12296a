import { wrap } from 'comlink';
import type { Session } from '../../account/session.ts';
import { KeptError } from './problems.ts';
import type { Start } from './worker.ts';

type Api = Awaited<ReturnType<ReturnType<typeof wrap<Start>>>>;

/** The page's end of the Web Worker. */
export class WorkerClient {
  readonly #worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  readonly #api: Promise<Api>;
  readonly #calls = new Set<(error: Error) => void>();
  #ended: Error | null = null;

  constructor(session: Session) {
    const start = wrap<Start>(this.#worker)(session);
    this.#api = start;
    start.catch((error: Error) => this.end(error));
    this.#worker.addEventListener('error', () =>
      this.end(
        new KeptError('connection', 'Sync and search could not start. Reload once you are online.'),
      ),
    );
  }

  get hasEnded(): boolean {
    return this.#ended !== null;
  }

  /** Rejects if the worker fails or is ended, where a plain message would wait for ever. */
  call<T>(use: (api: Api) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#calls.add(reject);
      void this.#api
        .then(use)
        .then(resolve, reject)
        .finally(() => this.#calls.delete(reject));
    });
  }

  end(reason: Error): void {
    this.#ended ??= reason;
    this.#worker.terminate();
    for (const reject of this.#calls) reject(reason);
  }
}
