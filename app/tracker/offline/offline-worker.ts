import { signal } from '@preact/signals-core';
import type { ShellReport, WorkerMessage } from '../../../sw/protocol.ts';

type WorkerState = 'installing' | 'active' | 'bypassed' | 'failed' | 'unavailable';

const REMIND_MS = 1000;

/** Registers the service worker, and follows its updates. */
export class OfflineWorker {
  readonly #workers = container();
  readonly #scriptUrl = new URL('sw.js', location.href).href;
  readonly state = signal<WorkerState>(this.inControl ? 'active' : 'installing');
  /** `applied` means that another tab accepted the update, and this one runs the old version. */
  readonly update = signal<'none' | 'waiting' | 'applied'>('none');
  /** Why no update can arrive: the host wants a login, or serves a version that will not install. */
  readonly updateProblem = signal<'host-refused' | 'install-failed'>();
  /** Set while some of the app's files are missing from the cache, so it cannot start offline. */
  readonly isIncomplete = signal(false);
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
    this.#workers?.addEventListener('message', ({ data }: MessageEvent<ShellReport>) => {
      this.isIncomplete.value = data === 'shell-incomplete';
    });
    // This comes first because registering and updating both wait for the network.
    const existing = await this.#workers?.getRegistration().catch(() => undefined);
    if (existing?.scope === new URL('./', location.href).href) this.#follow(existing);
    await this.checkForUpdate();
  }

  /** This also repairs the saved app, and tries again if the first install failed. */
  async checkForUpdate(): Promise<void> {
    // Tidying would delete the old version's files, which a tab that is behind still needs.
    if (this.inControl && this.update.value !== 'applied') send(this.#workers?.controller, 'tidy');
    try {
      if (this.#registration?.active) await this.#registration.update();
      else if (this.#workers) this.#follow(await this.#workers.register(this.#scriptUrl));
      else this.state.value = 'unavailable';
      const isSettled =
        this.updateProblem.value === 'host-refused' || !this.#registration?.installing;
      if (isSettled) this.updateProblem.value = undefined;
    } catch (error) {
      this.#report();
      const isRefused = error instanceof DOMException && !this.#registration?.active;
      if (isRefused) this.state.value = 'unavailable';
      else if (this.#registration?.active && (await hostRefuses(this.#scriptUrl))) {
        this.updateProblem.value = 'host-refused';
      }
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

  readonly #noteInstall = ({ target }: Event): void => {
    const hasFailed = (target as ServiceWorker).state === 'redundant';
    this.updateProblem.value = hasFailed ? 'install-failed' : undefined;
  };

  readonly #report = (): void => {
    const { installing, waiting, active } = this.#registration ?? {};
    if (active) installing?.addEventListener('statechange', this.#noteInstall, { once: true });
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

/** A failed update check does not say why. Asking again tells a login page from a dead network. */
async function hostRefuses(scriptUrl: string): Promise<boolean> {
  try {
    const { ok, status, headers } = await fetch(scriptUrl, {
      cache: 'no-store',
      redirect: 'manual',
    });
    // A redirect has status 0. A server error will probably pass by itself.
    return ok ? !/script/.test(headers.get('content-type') ?? '') : status < 500;
  } catch {
    return false;
  }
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
