import { signal } from '@preact/signals-core';
import { Caller } from '../../lab/calls.ts';
import type { LabCommands } from '../../lab/commands.ts';
import { within } from '../../lab/deadline.ts';
import type { LabMessage, LabState } from '../../shared/lab-protocol.ts';
import { until } from '../core/until.ts';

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

/** A lab page in a frame: the state that it reports, and a way to call it. */
export class LabLink {
  /** Put this in the page, once. The frame lives inside it. */
  readonly element = Object.assign(document.createElement('div'), { className: 'lab-link' });
  readonly #state = signal(NOTHING_YET);
  readonly #silent = signal(false);
  #frame: HTMLIFrameElement | undefined;
  #origin = '';
  #silence: number | undefined;
  readonly #title: string;
  readonly #caller = new Caller<LabCommands>((call) => {
    this.#expectAnswer();
    this.#frame?.contentWindow?.postMessage(call, this.#origin);
  });

  readonly call = this.#caller.call.bind(this.#caller);

  constructor(title: string) {
    this.#title = title;
    addEventListener('message', ({ source, origin, data }: MessageEvent<LabMessage>) => {
      if (origin === this.#origin && source === this.#frame?.contentWindow) this.#hear(data);
    });
  }

  get state(): LabState {
    return this.#state.value;
  }

  /** The lab page has not loaded, or it shares its thread with an app that never returns. */
  get silent(): boolean {
    return this.#silent.value;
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
    this.#state.value = NOTHING_YET;
    this.#frame = document.createElement('iframe');
    Object.assign(this.#frame, { title: this.#title, src: `${origin}/lab/` });
    this.element.replaceChildren(this.#frame);
    this.#expectAnswer();
    await this.until(({ server }) => server !== null);
  }

  until(holds: (state: LabState) => boolean, abort?: AbortSignal): Promise<void> {
    return until(() => holds(this.state), abort);
  }

  #expectAnswer(): void {
    this.#silence ??= window.setTimeout(() => (this.#silent.value = true), ANSWER_MS);
  }

  #hear(message: LabMessage): void {
    clearTimeout(this.#silence);
    this.#silence = undefined;
    this.#silent.value = false;
    if (message.type === 'return') this.#caller.settle(message);
    if (message.type === 'state') this.#state.value = { ...this.state, ...message.news };
  }
}
