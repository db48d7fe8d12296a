import { signal } from '@preact/signals-core';

/** Counts up from when it is made. */
export class Stopwatch {
  readonly #now = signal(Date.now());
  readonly #startedAt = signal(Date.now());
  readonly #pausedAt = signal<number>();

  constructor() {
    setInterval(() => (this.#now.value = Date.now()), 1000);
  }

  get seconds(): number {
    const elapsed = (this.#pausedAt.value ?? this.#now.value) - this.#startedAt.value;
    return Math.max(0, Math.floor(elapsed / 1000));
  }

  get isPaused(): boolean {
    return this.#pausedAt.value !== undefined;
  }

  toggle(): void {
    const now = (this.#now.value = Date.now());
    this.#startedAt.value += now - (this.#pausedAt.value ?? now);
    this.#pausedAt.value = this.isPaused ? undefined : now;
  }

  reset(): void {
    this.#startedAt.value = this.#pausedAt.value ?? Date.now();
  }
}
