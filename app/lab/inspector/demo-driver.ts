import { pollUntil } from '../../shared/wait.ts';
import type { AppFrame } from './app-frame.ts';

const LOOK_MS = 10;
const PATIENCE_MS = 30_000;

/** Uses the app as a person would, for the demo. */
export class DemoDriver {
  readonly #frame: AppFrame;

  constructor(frame: AppFrame) {
    this.#frame = frame;
  }

  /** Loads the app. Gives the time until `selector` is on the page, or null if the load fails. */
  timeLoad = async (selector: string): Promise<number | null> => {
    const start = performance.now();
    this.#frame.open('');
    return (await this.#find(selector, '', Infinity)) ? performance.now() - start : null;
  };

  fill = async (selector: string, text: string): Promise<void> => {
    const field = await this.#require(selector, '');
    Object.assign(field, { value: text }).dispatchEvent(new Event('input', { bubbles: true }));
  };

  press = async (name: string): Promise<void> => {
    (await this.#require('button:enabled', name)).click();
  };

  shows = (selector: string): boolean => this.#match(selector, '') !== undefined;

  /** The browser fires this when a network is attached, which cut sockets never make it do. */
  announceOnline = (): void => {
    this.#frame.document?.defaultView?.dispatchEvent(new Event('online'));
  };

  waitFor = async (selector: string, text = ''): Promise<void> => {
    await this.#require(selector, text);
  };

  async #require(selector: string, text: string): Promise<HTMLElement> {
    const element = await this.#find(selector, text, PATIENCE_MS);
    if (!element) throw new Error(`The app does not show "${text || selector}".`);
    return element;
  }

  async #find(selector: string, text: string, limitMs: number): Promise<HTMLElement | undefined> {
    const isGone = () => ['failed', 'closed', 'resetting'].includes(this.#frame.state.status);
    await pollUntil(() => this.#match(selector, text) ?? isGone(), limitMs, LOOK_MS);
    return this.#match(selector, text);
  }

  #match(selector: string, text: string): HTMLElement | undefined {
    return [...(this.#frame.document?.querySelectorAll<HTMLElement>(selector) ?? [])].find(
      (element) => element.checkVisibility() && element.textContent.includes(text),
    );
  }
}
