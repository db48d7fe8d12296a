// How the presenter view and its notes window, in the same browser, keep in step.

export type Direction = 1 | -1;

export type Showing = { type: 'showing'; slug: string; title: string; next?: string };

export type PresenterMessage = Showing | { type: 'ask' } | { type: 'step'; direction: Direction };

export class PresenterChannel extends BroadcastChannel {
  constructor() {
    super('codelab-presenter');
  }

  tell(message: PresenterMessage): void {
    this.postMessage(message);
  }
}

// Clickers send Page Up and Page Down, or arrows.
const DIRECTIONS: Record<string, Direction> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

/** Calls `step` if the key is one that moves through the slides. */
export function stepOnKey(event: KeyboardEvent, step: (direction: Direction) => void): void {
  const direction = DIRECTIONS[event.key];
  const { key, target } = event;
  const pressesButton = key === ' ' && target instanceof HTMLButtonElement;
  const isTyping = target instanceof HTMLInputElement && !key.startsWith('Page');
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.isComposing;
  if (!direction || pressesButton || isTyping || isModified) return;
  event.preventDefault();
  step(direction);
}
