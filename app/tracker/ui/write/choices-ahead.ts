import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { isFailure } from '../../github/failure.ts';
import { connectivity } from '../../offline/connectivity.ts';
import { reader, type Reader } from '../../store/reader.ts';
import { saveChoices } from './choices.ts';

const asked = new WeakMap<Reader, Set<string>>();

/** While its host shows a repository online, saves that repository's labels and people. */
export class ChoicesAhead implements ReactiveController {
  readonly #repo: () => string | undefined;
  #connected: AbortController | undefined;

  constructor(host: ReactiveControllerHost, repo: () => string | undefined) {
    this.#repo = repo;
    host.addController(this);
  }

  hostConnected(): void {
    const { signal } = (this.#connected = new AbortController());
    const check = () => this.hostUpdated();
    signal.addEventListener('abort', connectivity.subscribe(check));
    // On a first visit, nothing can be saved until the worker takes control.
    try {
      navigator.serviceWorker.addEventListener('controllerchange', check, { signal });
    } catch {
      // This browser allows no worker, so there is nowhere to save them.
    }
  }

  hostDisconnected(): void {
    this.#connected?.abort();
  }

  hostUpdated(): void {
    const repo = this.#repo()?.toLowerCase();
    const done = asked.get(reader.value) ?? new Set();
    if (!repo || done.has(repo) || connectivity.value !== 'online' || !reader.value.canSave) return;
    asked.set(reader.value, done.add(repo));
    saveChoices(repo).catch((error: unknown) => {
      // Without them the picker still offers what it has seen, and takes any name.
      if (isFailure(error, 'unreachable', 'timeout', 'cut')) done.delete(repo);
    });
  }
}
