import { signal } from '@preact/signals-core';

/** A module that the first screen does not wait for. */
export class Lazy<T> {
  /** Undefined until `load` has fetched it. */
  readonly module = signal<T>();
  readonly failed = signal(false);
  readonly #importer: () => Promise<T>;
  #isAsked = false;

  constructor(importer: () => Promise<T>) {
    this.#importer = importer;
  }

  /** Returns the module if it has arrived. An element that calls this renders again when it does. */
  load(): T | undefined {
    if (!this.#isAsked) {
      this.#isAsked = true;
      this.#importer().then(
        (module) => (this.module.value = module),
        () => (this.failed.value = true),
      );
    }
    return this.module.value;
  }
}
