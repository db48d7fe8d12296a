import { signal } from '@preact/signals-core';
import type { WorkerMessage } from '../../../sw/protocol.ts';

type WorkerState = 'installing' | 'active' | 'bypassed' | 'failed' | 'unavailable';

const REMIND_MS = 1000;

/** Registers the service worker, and follows its updates. */
export class OfflineWorker {
  readonly #workers = container();
  readonly #scriptUrl = new URL('sw.js', location.href).href;
  readonly state = signal<WorkerState>(this.inControl ? 'active' : 'installing');
  /** `applied` means that another tab accepted the update, and this one runs the old version. */
  readonly update = signal<'none' | 'waiting' | 'applied'>('none');
  #registration: ServiceWorkerRegistration | undefined;

  /** On a first visit the controller can be some other app's worker, from a folder above ours. */
  get inControl(): boolean {
    return this.#workers?.controller?.scriptURL === this.#scriptUrl;
  }

  async start(): Promise<void> {
    this.#workers?.addEventListener('controllerchange', () => {
      if (this.inControl && this.state.value === 'active') this.update.value = 'applied';
      this.#report();
    });
    if (this.inControl) send(this.#workers?.controller, 'tidy');
    // This comes first because registering and updating both wait for the network.
    const existing = await this.#workers?.getRegistration().catch(() => undefined);
    if (existing?.scope === new URL('./', location.href).href) this.#follow(existing);
    await this.checkForUpdate();
  }

  /** If the first install failed, this tries it again. */
  async checkForUpdate(): Promise<void> {
    try {
      if (this.#registration?.active) await this.#registration.update();
      else if (this.#workers) this.#follow(await this.#workers.register(this.#scriptUrl));
      else this.state.value = 'unavailable';
    } catch (error) {
      this.#report();
      const isRefused = error instanceof DOMException && !this.#registration?.active;
      if (isRefused) this.state.value = 'unavailable';
    }
  }

  /** Reloads this tab alone. Others carry on with their version until their user is ready. */
  acceptUpdate(): void {
    const waiting = this.#registration?.waiting;
    if (!waiting) return location.reload();
    waiting.addEventListener('statechange', () => {
      if (waiting.state === 'activated') location.reload();
    });
    send(waiting, 'activate');
    setInterval(() => waiting.state === 'installed' && remindBrowser(), REMIND_MS);
  }

  #follow(registration: ServiceWorkerRegistration | undefined): void {
    this.#registration = registration;
    registration?.addEventListener('updatefound', this.#report);
    this.#report();
  }

  readonly #report = (): void => {
    const { installing, waiting, active } = this.#registration ?? {};
    for (const worker of [installing, waiting, active]) {
      worker?.addEventListener('statechange', this.#report);
    }
    if (waiting && active) this.update.value = 'waiting';
    else if (this.update.value === 'waiting') this.update.value = 'applied';

    if (this.inControl) this.state.value = 'active';
    else if (active?.state === 'activated') this.state.value = 'bypassed';
    else this.state.value = (installing ?? waiting ?? active) ? 'installing' : 'failed';
  };
}

/**
 * Chromium stops the old worker to make way. If a request starts it again just then, the handover
 * is forgotten until something in the scope navigates. A hidden frame is enough.
 */
function remindBrowser(): void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: 'icon.svg' });
  frame.addEventListener('load', () => frame.remove());
  document.body.append(frame);
}

function send(worker: ServiceWorker | null | undefined, message: WorkerMessage): void {
  worker?.postMessage(message);
}

/** It is missing on plain HTTP, and some browsers throw when their user has blocked storage. */
function container(): ServiceWorkerContainer | undefined {
  try {
    return navigator.serviceWorker;
  } catch {
    return undefined;
  }
}
