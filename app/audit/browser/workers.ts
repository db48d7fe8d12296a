import type { CDPSession } from 'playwright-core';

interface Version {
  versionId: string;
  registrationId: string;
  scriptURL: string;
  status: 'new' | 'installing' | 'installed' | 'activating' | 'activated' | 'redundant';
}

/** The service workers of one profile, as the browser reports them. The page is not asked. */
export class Workers {
  readonly errors = new Set<string>();
  readonly #versions = new Map<string, Version>();
  readonly #scopes = new Map<string, string>();
  readonly #session: CDPSession;

  constructor(session: CDPSession) {
    this.#session = session;
    session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
      for (const version of versions) this.#versions.set(version.versionId, version);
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

  /** Browsers stop idle workers, so whatever one keeps in a variable is gone by the next visit. */
  async stop(): Promise<void> {
    await this.#session.send('ServiceWorker.stopAllWorkers');
  }

  #withStatus(...statuses: Version['status'][]): Version[] {
    return this.all.filter(({ status }) => statuses.includes(status));
  }
}
