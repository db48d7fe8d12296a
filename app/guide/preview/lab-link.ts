import { signal } from '@preact/signals-core';
import type { LabCommands } from '../../lab/inspector/commands.ts';
import { within } from '../../shared/wait.ts';
import type { LabEvents, LabState } from '../../shared/lab-protocol.ts';
import { connectToFrame } from '../../shared/rpc-channels.ts';
import { dispatchTo, type Call } from '../../shared/rpc.ts';
import { until } from '../core/until.ts';

const ANSWER_MS = 8000;

const NOTHING_YET: LabState = {
  server: null,
  onLine: navigator.onLine,
  page: { status: 'closed', path: '', controlled: false, release: 1 },
  workers: [],
  expectsWorker: false,
  hasWorkerFailed: false,
  requests: [],
  logs: [],
  run: 0,
  storage: null,
};

/** A lab page in a frame: the state that it reports, and a way to call it. */
export class LabLink {
  /** Put this in the page, once. The frame lives inside it. */
  readonly element = Object.assign(document.createElement('div'), { className: 'lab-link' });
  /** Empty until `connect` is called. */
  origin = '';
  readonly #state = signal(NOTHING_YET);
  readonly #silent = signal(false);
  #silence: number | undefined;
  readonly #frame = document.createElement('iframe');
  readonly #page = connectToFrame<LabCommands>(
    this.#frame,
    dispatchTo<LabEvents>({ heard: () => this.#hear(), state: (news) => this.#hear(news) }),
  );

  readonly call: Call<LabCommands> = (name, ...inputs) => {
    this.#expectAnswer();
    return this.#page.call(name, ...inputs);
  };

  constructor(title: string) {
    this.#frame.title = title;
  }

  get state(): LabState {
    return this.#state.value;
  }

  get hasPage(): boolean {
    return ['loading', 'ready'].includes(this.state.page.status);
  }

  /** The lab page has not loaded, or it shares its thread with an app that never returns. */
  get silent(): boolean {
    return this.#silent.value;
  }

  /** Loads the lab page anew. Resolves once it has reached the server. */
  async connect(origin: string): Promise<void> {
    if (this.#frame.src) {
      this.#frame.remove();
      this.#page.abandon('The preview was restarted.');
      // A stuck process is ended only once it has been left without frames for a moment.
      await within(1500, new Promise(() => {}));
    }
    this.#state.value = NOTHING_YET;
    this.origin = origin;
    this.#frame.src = `${origin}/lab/`;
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

  #hear(news?: Partial<LabState>): void {
    clearTimeout(this.#silence);
    this.#silence = undefined;
    this.#silent.value = false;
    if (news) this.#state.value = { ...this.state, ...news };
  }
}
