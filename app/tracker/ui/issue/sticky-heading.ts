import './sticky-heading.css';

/**
 * Keeps its content at the top of the window, and has the class `stuck` while it does, so that the
 * content can shrink. It holds its own height meanwhile, or the page below would jump.
 */
class StickyHeading extends HTMLElement {
  connectedCallback(): void {
    addEventListener('scroll', this.#follow, { passive: true });
  }

  disconnectedCallback(): void {
    removeEventListener('scroll', this.#follow);
  }

  readonly #follow = (): void => {
    const { top, height } = this.getBoundingClientRect();
    const isStuck = top < parseFloat(getComputedStyle(this).top) + 1;
    this.style.height = isStuck ? `${height}px` : '';
    this.classList.toggle('stuck', isStuck);
  };
}

customElements.define('sticky-heading', StickyHeading);
