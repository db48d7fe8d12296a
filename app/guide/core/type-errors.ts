import type { Problem } from '../../shared/guide-protocol.ts';
import type { Buffers } from './buffers.ts';
import type { Connection } from './connection.ts';

const PAUSE_MS = 400;

/** Asks the server for type errors whenever the text has changed and the typing has paused. */
export class TypeErrors {
  problems: Problem[] = [];
  #describes = new Map<string, string | null>();
  #timer?: number;
  #isAsking = false;
  readonly #server: Connection;
  readonly #buffers: Buffers;
  readonly #changed: () => void;

  constructor(server: Connection, buffers: Buffers, changed: () => void) {
    this.#server = server;
    this.#buffers = buffers;
    this.#changed = changed;
  }

  /** False once an edit has made the positions in `problems` out of date. */
  get areCurrent(): boolean {
    const { paths } = this.#buffers;
    return (
      paths.length === this.#describes.size &&
      paths.every((path) => this.#describes.get(path) === this.#buffers.text(path))
    );
  }

  refreshSoon(): void {
    clearTimeout(this.#timer);
    if (this.#isAsking || this.areCurrent) return;
    this.#timer = window.setTimeout(() => void this.#ask(), PAUSE_MS);
  }

  async #ask(): Promise<void> {
    const texts = new Map(this.#buffers.paths.map((path) => [path, this.#buffers.text(path)]));
    const drafts = Object.fromEntries(this.#buffers.unsaved);
    this.#isAsking = true;
    const problems = await this.#server.send('diagnose', { drafts }).catch(() => undefined);
    this.#isAsking = false;
    // Nobody asked for this, so a failure is not reported. The next change tries again.
    if (!problems) return;
    this.problems = problems;
    this.#describes = texts;
    this.#changed();
  }
}
