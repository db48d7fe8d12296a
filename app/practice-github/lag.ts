import { Contents } from './contents.ts';

/** Keeps lists behind the truth, as GitHub's replicas sometimes are. */
export class Lag {
  ms = 0;
  readonly #current: Contents;
  readonly #now: () => number;
  /** The contents just before each change that lists do not show yet. */
  #past: { until: number; contents: Contents }[] = [];

  constructor(current: Contents, now: () => number) {
    this.#current = current;
    this.#now = now;
  }

  /** The current contents, for a caller that is about to change them. */
  change(): Contents {
    if (this.ms > 0) this.#past.push({ until: this.#now(), contents: new Contents(this.#current) });
    return this.#current;
  }

  listed(): Contents {
    this.#past = this.#past.filter(({ until }) => until + this.ms > this.#now());
    return this.#past[0]?.contents ?? this.#current;
  }

  catchUp(): void {
    this.ms = 0;
    this.#past = [];
  }
}
