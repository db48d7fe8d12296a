import type { BrowserContext, CDPSession, Worker } from 'playwright-core';
import { attempt } from './page-calls.ts';

const BUSY_LIMIT_MS = 10_000;

interface Version {
  versionId: string;
  registrationId: string;
  status: 'new' | 'installing' | 'installed' | 'activating' | 'activated' | 'redundant';
}

/** The service workers of one profile, as the browser reports them. The page is not asked. */
export class WorkerVersions {
  readonly errors = new Set<string>();
  readonly #versions = new Map<string, Version>();
  readonly #scopes = new Map<string, string>();
  readonly #session: CDPSession;
  /** The newest worker, for as long as it is known to be running. */
  #running?: Worker;

  constructor(session: CDPSession, context: BrowserContext) {
    this.#session = session;
    context.on('serviceworker', (worker) => (this.#running = worker));
    session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
      for (const version of versions) this.#versions.set(version.versionId, version);
      if (versions.some(({ runningStatus }) => runningStatus === 'stopping'))
        this.#running = undefined;
    });
    session.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => {
      for (const { registrationId, scopeURL, isDeleted } of registrations) {
        if (isDeleted) this.#scopes.delete(registrationId);
        else this.#scopes.set(registrationId, scopeURL);
      }
    });
    session.on('ServiceWorker.workerErrorReported', ({ errorMessage }) => {
      this.errors.add(errorMessage.errorMessage);
    });
  }

  /** Every version that began to install, whatever became of it. */
  get all(): Version[] {
    return [...this.#versions.values()];
  }

  get active(): Version[] {
    return this.#withStatus('activated');
  }

  get areChanging(): boolean {
    return this.#withStatus('new', 'installing', 'activating').length > 0;
  }

  get areWaiting(): boolean {
    return this.#withStatus('installed').length > 0;
  }

  /** The scopes that have an active worker, as paths. */
  get scopes(): string[] {
    return this.active.flatMap(({ registrationId }) => {
      const scope = this.#scopes.get(registrationId);
      return scope ? [new URL(scope).pathname] : [];
    });
  }

  /** Waits while the worker is computing. Angular's hashes each file before it asks for the next. */
  async catchUp(): Promise<void> {
    const worker = this.#running;
    if (!worker || this.areChanging) return;
    const hasAnswered = await attempt(BUSY_LIMIT_MS, worker.evaluate('true'));
    if (!hasAnswered && this.#running === worker) this.#running = undefined;
  }

  /** Browsers stop idle workers, so whatever one keeps in a variable is gone by the next visit. */
  async stop(): Promise<void> {
    this.#running = undefined;
    await this.#session.send('ServiceWorker.stopAllWorkers');
  }

  #withStatus(...statuses: Version['status'][]): Version[] {
    return this.all.filter(({ status }) => statuses.includes(status));
  }
}
