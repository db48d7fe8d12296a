import { signal } from '@preact/signals-core';
import { parseRoute, type ListRoute } from './route.ts';

const TYPING_PAUSE_MS = 250;

/** Keeps the current route and the address bar in step. */
export class Router {
  readonly route = signal(parseRoute(location.hash));
  /** The list that was shown last, and the address of the issue that was opened from it. */
  lastList: { route: ListRoute; openedHash?: string } | undefined;
  #unwritten: { from: string; to: string } | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    addEventListener('hashchange', () => (this.route.value = parseRoute(location.hash)));
    // These come before a link is followed, so that Back returns to the whole search.
    addEventListener('click', this.#writeTyped, { capture: true });
    addEventListener('focusout', this.#writeTyped);
  }

  /** Changes the route without a new entry in the history. */
  replace(hash: string): void {
    this.#unwritten = undefined;
    history.replaceState(null, '', hash);
    this.route.value = parseRoute(hash);
  }

  /**
   * The view follows at once, and the address at the next pause in the typing. Changing the address
   * is more work for the browser than a search, and browsers refuse a page that does it too often.
   */
  replaceWhileTyping(hash: string): void {
    this.#unwritten = { from: location.hash, to: hash };
    clearTimeout(this.#pause);
    this.#pause = setTimeout(this.#writeTyped, TYPING_PAUSE_MS);
    this.route.value = parseRoute(hash);
  }

  readonly #writeTyped = (): void => {
    // If the address has changed meanwhile, the user has left with the Back button.
    if (this.#unwritten?.from === location.hash) history.replaceState(null, '', this.#unwritten.to);
    this.#unwritten = undefined;
  };
}
