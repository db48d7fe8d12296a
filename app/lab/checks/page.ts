import { within } from '../../shared/wait.ts';
import { readAnswer, type Answer } from './answer.ts';
import { findByName, matches, queryDeep, visibleText, type Name } from './dom.ts';
import { Failure } from './failure.ts';
import * as hints from './hints.ts';
import type { CheckContext } from './context.ts';
import type { Tab } from './tab.ts';
import { DEADLINE_MS } from './waiting.ts';

const BUTTONS = 'button, a[href], [role=button], input[type=submit], input[type=button]';
const FIELDS = 'input, textarea, select';

/** One tab of the app, as its user sees it. */
export class Page {
  readonly #tab: Tab;
  readonly #context: CheckContext;

  constructor(tab: Tab, context: CheckContext) {
    this.#tab = tab;
    this.#context = context;
  }

  get window(): Window & typeof globalThis {
    return this.#tab.window;
  }

  /** False for the browser's error page, and for a page that is still waiting. */
  get loaded(): boolean {
    return this.#tab.state === 'loaded';
  }

  get loads(): number {
    return this.#tab.loads;
  }

  get controlled(): boolean {
    return this.#tab.document !== null && Boolean(this.window.navigator.serviceWorker?.controller);
  }

  get text(): string {
    const body = this.#tab.document?.body;
    return body ? visibleText(body) : '';
  }

  shows(text: Name): boolean {
    return matches(this.text, text);
  }

  findAll(selector: string): HTMLElement[] {
    return this.#tab.document ? queryDeep(this.#tab.document, selector) : [];
  }

  find(selector: string): HTMLElement | undefined {
    return this.findAll(selector)[0];
  }

  button(name: Name): HTMLElement | undefined {
    return this.#named(BUTTONS, name);
  }

  field(name: Name): HTMLInputElement | undefined {
    return this.#named(FIELDS, name) as HTMLInputElement | undefined;
  }

  async click(name: Name): Promise<void> {
    (await this.#usable('button', BUTTONS, name)).click();
  }

  async fill(name: Name, value: string): Promise<void> {
    const field = Object.assign(await this.#usable('field', FIELDS, name), { value });
    for (const type of ['input', 'change']) {
      field.dispatchEvent(new this.window.Event(type, { bubbles: true, composed: true }));
    }
  }

  async fetch(url: string, init?: RequestInit): Promise<Answer> {
    if (!this.#tab.document) throw this.#context.loadFailure(this.#tab);
    const answer = await within(DEADLINE_MS, readAnswer(this.window.fetch(url, init)));
    if (!answer) throw new Failure(hints.fetchHangs(url));
    return answer;
  }

  async reload(): Promise<void> {
    this.#tab.reload();
    if (!(await this.#context.loads(this.#tab))) throw this.#context.loadFailure(this.#tab);
  }

  close(): void {
    this.#context.closeTab(this.#tab);
  }

  #named(selector: string, name: Name): HTMLElement | undefined {
    return this.#tab.document ? findByName(this.#tab.document, selector, name) : undefined;
  }

  async #usable(kind: string, selector: string, name: Name): Promise<HTMLElement> {
    const enabled = `:is(${selector}):not(:disabled)`;
    const element = await this.#context.waiter.eventually(() => this.#named(enabled, name));
    if (element) return element;
    throw new Failure(hints.controlMissing(kind, typeof name === 'string' ? name : name.source));
  }
}
