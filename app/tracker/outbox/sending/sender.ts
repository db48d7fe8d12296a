import { signal } from '@preact/signals-core';
import { messageOf } from '../../github/failure.ts';
import { runRound, type RoundEnd, type RoundOptions } from './round.ts';

const FIRST_RETRY_MS = 1000;
const MAX_WAIT_MS = 30_000;

export interface SenderOptions extends RoundOptions {
  /** Runs `work` while no other tab does. */
  exclusively: (work: () => Promise<RoundEnd>) => Promise<RoundEnd>;
  /** Stops the sender for good. */
  signal: AbortSignal;
}

/** Decides when to send. It lives as long as one token does: a new token gets a new sender. */
export class Sender {
  /** How the last round ended. */
  readonly status = signal<RoundEnd>({ kind: 'idle' });
  readonly busy = signal(false);
  readonly #options: SenderOptions;
  #askedAgain = false;
  #failedRounds = 0;
  #timer: { at: number; cancel: () => void } | undefined;

  constructor(options: SenderOptions) {
    this.#options = options;
    options.signal.addEventListener('abort', () => this.#clearTimer());
  }

  sendNow(): void {
    if (this.busy.value) this.#askedAgain = true;
    else if (!this.#stopped) void this.#run();
  }

  /** The user's own request is the only thing that gives a rejected token another try. */
  sendOnRequest(): void {
    if (this.status.value.kind === 'unauthorized') this.status.value = { kind: 'idle' };
    this.sendNow();
  }

  /**
   * For when another tab has changed the outbox: be ready to take over if it closes. Sending at
   * once would have two tabs wake each other with every failure, and so never back off.
   */
  standBy(): void {
    if (this.status.value.kind === 'idle') this.#wakeIn(FIRST_RETRY_MS);
  }

  /** Repeated 401s lock an account out, so a rejected token is not tried again. */
  get #stopped(): boolean {
    return this.#options.signal.aborted || this.status.value.kind === 'unauthorized';
  }

  async #run(): Promise<void> {
    const { clock, exclusively } = this.#options;
    this.#clearTimer();
    this.#askedAgain = false;
    this.busy.value = true;
    const end = await exclusively(() => runRound(this.#options)).catch(
      (error: unknown): RoundEnd => ({ kind: 'retrying', problem: messageOf(error) }),
    );
    this.#failedRounds = end.kind === 'retrying' ? this.#failedRounds + 1 : 0;
    this.status.value = end;
    this.busy.value = false;

    if (this.#askedAgain) this.sendNow();
    else if (end.kind === 'retrying') this.#wakeIn(FIRST_RETRY_MS * 2 ** (this.#failedRounds - 1));
    else if (end.kind === 'limited') this.#wakeIn(end.until - clock.now());
    else if (end.kind === 'idle' && end.nextCheckAt) this.#wakeIn(end.nextCheckAt - clock.now());
  }

  #wakeIn(ms: number): void {
    const { clock } = this.#options;
    const wait = Math.min(ms, MAX_WAIT_MS);
    const at = clock.now() + wait;
    if (this.#stopped || (this.#timer && this.#timer.at <= at)) return;
    this.#clearTimer();
    const cancel = clock.after(wait, () => {
      this.#timer = undefined;
      this.sendNow();
    });
    this.#timer = { at, cancel };
  }

  #clearTimer(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}
