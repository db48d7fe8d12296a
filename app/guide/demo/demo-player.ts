import { computed, signal } from '@preact/signals-core';
import type { NetworkMode } from '../../shared/network-modes.ts';
import { DemoApp } from './demo-app.ts';
import { firstVisits, loadBoth, STEPS, type StepContext } from './steps.ts';

/** Runs the demo. Whatever the presenter asks for last wins. */
export class DemoPlayer {
  readonly plain = new DemoApp('Without a worker');
  readonly worker = new DemoApp('With a worker');
  readonly step = signal(0);
  /** What the presenter chose on the network switch, leaving the step's story behind. */
  readonly chosenMode = signal<NetworkMode | null>(null);
  readonly preparing = signal(true);
  readonly failure = signal('');
  #ready: Promise<void> = this.#connect();
  #current = new AbortController();

  restart(): void {
    // Setting up is never abandoned halfway, so one that is under way will do.
    if (!this.preparing.value) this.#ready = this.#prepare();
    this.go(0);
  }

  go(index: number): void {
    const step = STEPS[index];
    if (!step) return;
    this.step.value = index;
    this.chosenMode.value = null;
    void this.#play((context) => step.play(context));
  }

  reloadOn(mode: NetworkMode): void {
    this.chosenMode.value = mode;
    void this.#play((context) => loadBoth(context, mode));
  }

  async #connect(): Promise<void> {
    const origins = (await (await fetch('origins')).json()) as Record<'plain' | 'worker', string>;
    await Promise.all([
      this.plain.lab.connect(origins.plain),
      this.worker.lab.connect(origins.worker),
    ]);

    // A server that has been started again has forgotten the demo.
    const connected = computed(() =>
      [this.plain, this.worker].every(({ lab }) => lab.state.server),
    );
    connected.subscribe((isConnected) => isConnected && !this.preparing.value && this.restart());
    await this.#prepare();
  }

  async #prepare(): Promise<void> {
    this.preparing.value = true;
    try {
      await firstVisits(this);
    } finally {
      this.preparing.value = false;
    }
  }

  async #play(play: (context: StepContext) => Promise<void>): Promise<void> {
    this.#current.abort();
    const { signal } = (this.#current = new AbortController());
    this.failure.value = '';
    try {
      await this.#ready;
      signal.throwIfAborted();
      await play({ plain: this.plain, worker: this.worker, signal });
    } catch (error) {
      if (!signal.aborted) this.failure.value = `${(error as Error).message} Press “Start again”.`;
    }
  }
}
