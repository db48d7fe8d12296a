import { signal } from '@preact/signals-core';

/** A hidden tab has no frames to wait for. */
const LONGEST_FRAME_MS = 200;
const LONGEST_RENDER_MS = 500;

/** Lets other work wait until the saved content is on screen, so that nothing delays it. */
export class Paint {
  /** A view calls this when it has rendered what is saved. */
  contentRendered!: () => void;
  readonly #rendered = waitFor((resolve) => (this.contentRendered = resolve), LONGEST_RENDER_MS);
  readonly hasContent = signal(false);
  readonly firstContent = this.#rendered
    .then(() => this.next())
    .then(() => void (this.hasContent.value = true));
  #firstFrame: Promise<void> | undefined;

  /** Resolves once what has been rendered is painted. */
  next(): Promise<void> {
    return waitFor((resolve) =>
      requestAnimationFrame(() => {
        this.#firstFrame ??= waitFor(onFirstContentfulPaint);
        setTimeout(() => void this.#firstFrame?.then(resolve));
      }),
    );
  }
}

/** Other threads still have much to do for the first frame after the page has painted it. */
function onFirstContentfulPaint(listener: () => void): void {
  new PerformanceObserver((entries) => {
    if (entries.getEntriesByName('first-contentful-paint').length > 0) listener();
  }).observe({ type: 'paint', buffered: true });
}

function waitFor(
  start: (resolve: () => void) => unknown,
  atMost = LONGEST_FRAME_MS,
): Promise<void> {
  return new Promise((resolve) => {
    start(resolve);
    setTimeout(resolve, atMost);
  });
}
