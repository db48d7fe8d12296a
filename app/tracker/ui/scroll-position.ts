/** After a place is first reached, pictures that are still loading may move it for this long. */
const SETTLE_MS = 2000;
const USER_INPUT = ['wheel', 'touchstart', 'pointerdown', 'keydown'];

/**
 * Returns to where a page was left, or goes to the comment that its address names. The browser
 * cannot do either, because a view's content arrives after the navigation. So this scrolls again
 * whenever the page changes size, until the user takes over.
 */
export class ScrollPosition {
  /** How far each entry in the history was scrolled, by the id in its `history.state`. */
  readonly #tops = new Map<unknown, number>();
  #entry: unknown = history.state;
  #seeking: AbortController | undefined;
  /** Set while neither the history, the address nor the user has chosen a place on this page. */
  #isUndecided = false;

  constructor() {
    addEventListener('scroll', () => this.remember());
    for (const type of USER_INPUT)
      addEventListener(type, () => (this.#isUndecided = false), { passive: true });
  }

  remember(): void {
    // The browser also scrolls between leaving an entry and announcing the next.
    if (this.#seeking || history.state !== this.#entry) return;
    if (this.#entry === null && scrollY > 0)
      history.replaceState((this.#entry = Math.random()), '');
    if (this.#entry !== null) this.#tops.set(this.#entry, scrollY);
  }

  /** Call this on reaching an entry in the history. `anchor` is the id of an element. */
  arrive(anchor: string | undefined): void {
    this.stop();
    this.#entry = history.state;
    const top = this.#tops.get(this.#entry);
    this.#isUndecided = top === undefined && !anchor;
    if (top !== undefined) this.seek(() => scrollToTop(top));
    else if (anchor) this.goTo(anchor);
  }

  /** Seeks a place, unless one has been chosen in some other way. */
  suggest(scroll: () => boolean): void {
    if (this.#isUndecided && scrollY === 0) this.seek(scroll);
  }

  goTo(anchor: string): void {
    this.seek(() => scrollToElement(document.getElementById(anchor)));
  }

  stop(): void {
    this.#seeking?.abort();
    this.#seeking = undefined;
  }

  /** Calls `scroll` whenever the page changes size. It returns whether it has reached the place. */
  seek(scroll: () => boolean): void {
    this.#isUndecided = false;
    this.stop();
    const { signal } = (this.#seeking = new AbortController());
    const stop = () => signal.aborted || this.stop();
    const observer = new ResizeObserver(() => scroll() && setTimeout(stop, SETTLE_MS));
    observer.observe(document.body);
    signal.addEventListener('abort', () => observer.disconnect());
    for (const type of USER_INPUT) addEventListener(type, stop, { signal, passive: true });
  }
}

function scrollToTop(top: number): boolean {
  scrollTo(0, top);
  return Math.abs(scrollY - top) < 1;
}

export function scrollToElement(element: HTMLElement | null): boolean {
  element?.scrollIntoView();
  element?.focus({ preventScroll: true });
  return element !== null;
}
