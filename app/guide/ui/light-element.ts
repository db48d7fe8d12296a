import { SignalWatcher } from '@lit-labs/preact-signals';
import { LitElement } from 'lit';

/** An element that renders again whenever a signal that it read while rendering changes. */
export class LightElement extends SignalWatcher(LitElement) {
  /** There is no shadow root, so that the page's styles, labels and anchors reach inside. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** An element that rendered after its removal would watch signals again, and never stop. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  /** Listens to `target` for as long as this element is in the page. */
  protected listen<Kind extends Event>(
    target: EventTarget,
    type: string,
    listener: (event: Kind) => void,
  ): void {
    this.addController({
      hostConnected: () => target.addEventListener(type, listener as EventListener),
      hostDisconnected: () => target.removeEventListener(type, listener as EventListener),
    });
  }
}
