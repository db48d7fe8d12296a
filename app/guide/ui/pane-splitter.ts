const KEY_STEP = 2;
const LEAST = 15;
const MOST = 70;

const KEY_DIRECTIONS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
};

/**
 * A handle between two panes of its parent's grid. It sets the parent's `--<pane>-size` to the
 * percentage between itself and the parent's `edge` (left, right or bottom).
 */
class PaneSplitter extends HTMLElement {
  static readonly observedAttributes = ['size'];

  get #edge(): string | null {
    return this.getAttribute('edge');
  }

  get #property(): string {
    return `--${this.getAttribute('pane')}-size`;
  }

  constructor() {
    super();
    this.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      this.setPointerCapture(event.pointerId);
    });
    this.addEventListener('pointermove', (event) => {
      if (this.hasPointerCapture(event.pointerId)) this.#dragTo(event);
    });
    this.addEventListener('keydown', (event) => {
      const direction = KEY_DIRECTIONS[event.key];
      if (!direction) return;
      event.preventDefault();
      const growth = this.#edge === 'left' ? direction : -direction;
      this.#resize(Number(this.ariaValueNow) + growth * KEY_STEP);
    });
  }

  connectedCallback(): void {
    this.role = 'separator';
    this.tabIndex = 0;
    this.ariaLabel = `Resize the ${this.getAttribute('pane')}`;
    this.ariaOrientation = this.#edge === 'bottom' ? 'horizontal' : 'vertical';
    this.ariaValueMin = String(LEAST);
    this.ariaValueMax = String(MOST);
    this.#resize(Number(this.getAttribute('size')));
  }

  attributeChangedCallback(): void {
    this.#resize(Number(this.getAttribute('size')));
  }

  #dragTo({ clientX, clientY }: PointerEvent): void {
    const grid = this.parentElement?.getBoundingClientRect();
    if (!grid) return;
    if (this.#edge === 'left') this.#resize((100 * (clientX - grid.left)) / grid.width);
    else if (this.#edge === 'right') this.#resize((100 * (grid.right - clientX)) / grid.width);
    else this.#resize((100 * (grid.bottom - clientY)) / grid.height);
  }

  #resize(percent: number): void {
    const size = Math.min(MOST, Math.max(LEAST, percent));
    this.ariaValueNow = String(Math.round(size));
    this.parentElement?.style.setProperty(this.#property, `${size}%`);
  }
}

customElements.define('pane-splitter', PaneSplitter);
