import { signal } from '@preact/signals-core';
import type { Snippet } from '../github/types.ts';
import { anchorOf, parseRoute, type ListRoute } from './route.ts';
import { ScrollPosition } from './scroll-position.ts';

const TYPING_PAUSE_MS = 250;

/** Keeps the current route and the address bar in step. */
export class Router {
  readonly route = signal(parseRoute(location.hash));
  readonly scroll = new ScrollPosition();
  /** The list that was shown last, and the address and search match of the row opened from it. */
  listVisit: { route: ListRoute; openedHash?: string; openedSnippet?: Snippet } | undefined;
  #unwritten: { from: string; to: string } | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.scroll.arrive(anchorOf(location.hash));
    addEventListener('hashchange', () => {
      this.route.value = parseRoute(location.hash);
      this.scroll.arrive(anchorOf(location.hash));
    });
    addEventListener('click', (event) => this.#beforeClick(event), { capture: true });
    addEventListener('focusout', this.#writeTyped);
  }

  /** Changes the route without a new entry in the history. */
  replace(hash: string): void {
    this.#unwritten = undefined;
    history.replaceState(history.state, '', hash);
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

  #beforeClick({ target }: Event): void {
    // A link may be about to leave this page, and Back should find the whole search and the place.
    this.#writeTyped();
    this.scroll.remember();
    // A link to the comment that the address already names causes no `hashchange`.
    const anchor = target instanceof Element && anchorOf(target.closest('a')?.hash ?? '');
    if (anchor && anchor === anchorOf(location.hash)) this.scroll.goTo(anchor);
  }

  readonly #writeTyped = (): void => {
    // If the address has changed meanwhile, the user has left with the Back button.
    if (this.#unwritten?.from === location.hash)
      history.replaceState(history.state, '', this.#unwritten.to);
    this.#unwritten = undefined;
  };
}
