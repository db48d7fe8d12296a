import { SignalWatcher } from '@lit-labs/preact-signals';
import { ContextConsumer, ContextProvider, createContext } from '@lit/context';
import { LitElement } from 'lit';
import type { AccountScope, App } from '../app.ts';

const context = createContext<{ app: App; account: AccountScope }>('app');

/** Hands the app, and the current account's scope, to each element that is put inside `root`. */
export function provideApp(root: HTMLElement, app: App): void {
  const provider = new ContextProvider(root, { context });
  app.account.subscribe((account) => provider.setValue({ app, account }));
}

/** An element that renders again whenever a signal that it has read changes. */
export class AppElement extends SignalWatcher(LitElement) {
  readonly #context = new ContextConsumer(this, { context });

  protected get app(): App {
    return this.#context.value!.app;
  }

  /** An element stays with the account that it was made for. `<tracker-app>` then replaces it. */
  protected get account(): AccountScope {
    return this.#context.value!.account;
  }

  /** An element that rendered after its removal would watch signals again, and never stop. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  /** There is no shadow root, so that one style sheet, labels and links reach everything. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Focuses a part of this element, once any pending change has been rendered. */
  protected async focusOn(selector: string): Promise<void> {
    await this.updateComplete;
    this.querySelector<HTMLElement>(selector)?.focus();
  }
}

export function setTitle(title: string): void {
  const whole = `${title} · Offline Issues`;
  if (document.title !== whole) document.title = whole;
}

export function onSubmit(action: () => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    action();
  };
}

export function onText(action: (text: string) => void): (event: Event) => void {
  return ({ target }) => action((target as HTMLInputElement).value);
}
