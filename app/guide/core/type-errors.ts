import { effect, signal } from '@preact/signals-core';
import type { Problem } from '../../shared/guide-protocol.ts';
import type { Buffers } from './buffers.ts';
import type { CoreStores } from './core-stores.ts';
import type { WorkshopClient } from './workshop-client.ts';

const PAUSE_MS = 400;

/** Asks the server for type errors whenever the text has changed and the typing has paused. */
export class TypeErrors {
  readonly problems = signal<Problem[]>([]);
  /** The text of each file at the time that `problems` was asked for. */
  readonly #checked = signal(new Map<string, string | null>());
  #isAsking = false;
  readonly #buffers: Buffers;

  constructor({ server, buffers }: CoreStores, areShown: () => boolean) {
    this.#buffers = buffers;
    effect(() => {
      if (!areShown() || server.status.value !== 'connected' || this.areCurrent) return;
      const timer = setTimeout(() => void this.#ask(server), PAUSE_MS);
      return () => clearTimeout(timer);
    });
  }

  /** False once an edit has made the positions in `problems` out of date. */
  get areCurrent(): boolean {
    const { paths } = this.#buffers;
    const checked = this.#checked.value;
    const isUnchanged = (path: string) => checked.get(path) === this.#buffers.text(path);
    return paths.length === checked.size && paths.every(isUnchanged);
  }

  async #ask(server: WorkshopClient): Promise<void> {
    if (this.#isAsking) return;
    const texts = new Map(this.#buffers.paths.map((path) => [path, this.#buffers.text(path)]));
    const drafts = Object.fromEntries(this.#buffers.unsaved);
    this.#isAsking = true;
    const problems = await server.send('diagnose', { drafts }).catch(() => undefined);
    this.#isAsking = false;
    // The learner did not ask for this, so a failure is not reported. The next edit tries again.
    if (!problems) return;
    this.problems.value = problems;
    this.#checked.value = texts;
  }
}
