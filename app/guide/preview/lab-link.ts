import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { Caller } from '../../lab/calls.ts';
import type { LabCommands } from '../../lab/commands.ts';
import { within } from '../../lab/deadline.ts';
import type { LabMessage, LabState } from '../../shared/lab-protocol.ts';

const ANSWER_MS = 8000;

const NOTHING_YET: LabState = {
  server: null,
  onLine: navigator.onLine,
  page: { status: 'closed', path: '', controlled: false, release: 1 },
  workers: [],
  requests: [],
  logs: [],
  storage: null,
};

/** A lab page in a frame: what it knows, and a way to call it. Fires `change`. */
export class LabLink extends EventTarget {
  state = NOTHING_YET;
  /** Put this in the page, once. The frame lives inside it. */
  readonly element = Object.assign(document.createElement('div'), { className: 'lab-link' });
  /** The lab page has not loaded, or shares its thread with an app that never returns. */
  silent = false;
  #frame: HTMLIFrameElement | undefined;
  #origin = '';
  #silence: number | undefined;
  readonly #title: string;
  readonly #caller = new Caller<LabCommands>((call) => {
    this.#expectWord();
    this.#frame?.contentWindow?.postMessage(call, this.#origin);
  });

  readonly call = this.#caller.call.bind(this.#caller);

  constructor(title: string) {
    super();
    this.#title = title;
    addEventListener('message', ({ source, origin, data }: MessageEvent<LabMessage>) => {
      if (origin === this.#origin && source === this.#frame?.contentWindow) this.#hear(data);
    });
  }

  /** Loads the lab page anew. Resolves once it has reached the server. */
  async connect(origin: string): Promise<void> {
    if (this.#frame) {
      this.#frame.remove();
      this.#caller.abandon('The preview was restarted.');
      // A stuck process is ended only once it has been left without frames for a moment.
      await within(1500, new Promise(() => {}));
    }
    this.#origin = origin;
    this.state = NOTHING_YET;
    this.#frame = document.createElement('iframe');
    Object.assign(this.#frame, { title: this.#title, src: `${origin}/lab/` });
    this.element.replaceChildren(this.#frame);
    this.#expectWord();
    await this.until(({ server }) => server !== null);
  }

  async until(holds: (state: LabState) => boolean, signal?: AbortSignal): Promise<void> {
    while (!holds(this.state)) {
      await new Promise((resolve) => this.addEventListener('change', resolve, { once: true }));
      signal?.throwIfAborted();
    }
  }

  changed(): void {
    this.dispatchEvent(new Event('change'));
  }

  #expectWord(): void {
    this.#silence ??= window.setTimeout(() => {
      this.silent = true;
      this.changed();
    }, ANSWER_MS);
  }

  #hear(message: LabMessage): void {
    clearTimeout(this.#silence);
    this.#silence = undefined;
    this.silent = false;
    if (message.type === 'return') this.#caller.settle(message);
    if (message.type === 'state') this.state = { ...this.state, ...message.news };
    this.changed();
  }
}

/** Renders an element again whenever a lab link changes. */
export class LabController implements ReactiveController {
  readonly #link: () => LabLink;
  readonly #update: () => void;

  constructor(host: ReactiveControllerHost, link: () => LabLink) {
    this.#link = link;
    this.#update = () => host.requestUpdate();
    host.addController(this);
  }

  hostUpdate(): void {
    this.#link().addEventListener('change', this.#update);
  }

  hostDisconnected(): void {
    this.#link().removeEventListener('change', this.#update);
  }
}
