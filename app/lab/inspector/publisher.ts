import type { LabState } from '../../shared/lab-protocol.ts';
import { Masker } from './mask.ts';
import { readLocalStorage } from './read-storage.ts';

const BATCH_MS = 30;
/** Fields that hold one of our own words, which a made-up token such as "offline" must not hide. */
const FIXED_WORDS = new Set(['mode', 'status', 'state', 'answerer', 'from', 'level']);

/** Sends the parts of the lab's state that have changed. Everything leaves through here, masked. */
export class Publisher {
  readonly #read: () => LabState;
  readonly #publish: (news: Partial<LabState>) => void;
  readonly #masker = new Masker();
  readonly #sent = new Map<string, string>();
  #timer: number | undefined;

  constructor(publish: (news: Partial<LabState>) => void, read: () => LabState) {
    this.#publish = publish;
    this.#read = read;
  }

  schedule(): void {
    this.#timer ??= window.setTimeout(() => this.flush(), BATCH_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const state = this.#read();
    const entries = state.storage?.caches.flatMap((cache) => cache.entries) ?? [];
    this.#masker.learn([...readLocalStorage(), ...entries.flatMap((e) => e.requestHeaders)]);

    const news: Record<string, unknown> = {};
    for (const [part, content] of Object.entries(state)) {
      const json = JSON.stringify(content);
      if (json === this.#sent.get(part)) continue;
      this.#sent.set(part, json);
      news[part] = JSON.parse(json, (key, value: unknown) =>
        typeof value === 'string' && !FIXED_WORDS.has(key) ? this.#masker.mask(value) : value,
      );
    }
    if (Object.keys(news).length > 0) this.#publish(news);
  }
}
