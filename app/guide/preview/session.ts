import { computed, signal } from '@preact/signals-core';
import { WIPE_PATH } from '../../shared/lab-protocol.ts';
import type { CoreStores } from '../core/core-stores.ts';
import { Messages } from '../core/messages.ts';
import type { SaveMode } from '../core/save-mode.ts';
import { until } from '../core/until.ts';
import type { InspectedApp } from '../inspector/inspected-app.ts';
import { LabLink } from './lab-link.ts';
import { readinessOf, type Readiness } from './readiness.ts';

/** How long a reload waits for an install, which may never end. */
const PATIENCE_MS = 15_000;

/** Holds the version that the preview's storage last saw. Losing it only costs a reset. */
const SHOWN_BUILD_KEY = 'offline-codelab:shown-build:v1';

/** Keeps the preview in step with the workspace. The preview and the inspector share one. */
export class PreviewSession implements InspectedApp {
  readonly lab = new LabLink('Your app');
  readonly messages = new Messages();
  /** Set while a reload is waiting for an install. */
  readonly isReloadWaiting = signal(false);
  readonly #stores: CoreStores;
  readonly #saveMode: SaveMode;
  readonly #shown = signal<string | null>(null);
  #openings = 0;
  #connected = false;
  readonly #syncing = signal(false);
  #storageOnShow = false;

  constructor(stores: CoreStores, saveMode: SaveMode) {
    this.#stores = stores;
    this.#saveMode = saveMode;
  }

  get usesRealGitHub(): boolean {
    return this.#stores.state.github === 'real';
  }

  /** Whether a save gives a fresh worker and fresh caches. */
  get fresh(): boolean {
    return this.#saveMode.isFresh;
  }

  get readiness(): Readiness {
    return this.#isBehind ? 'Loading…' : readinessOf(this.lab.state);
  }

  /** A save is on its way to the preview. */
  get #isBehind(): boolean {
    const isUnshown = this.#version !== '' && this.#version !== this.#shown.value && !this.held;
    return isUnshown || this.#syncing.value || this.#stores.buffers.isSaving;
  }

  /** A new build is being held back, because no worker could install without a network. */
  get held(): boolean {
    return this.#isCut && ![null, this.#version].includes(this.#shown.value);
  }

  /** The build and, after a space, the workspace's generation. It is empty until there is a build. */
  get #version(): string {
    const { build, generation } = this.#stores.state;
    return build.id && `${build.id} ${generation}`.trim();
  }

  get #isWorkerOnItsWay(): boolean {
    if (this.#isCut || this.lab.silent) return false;
    const { workers, expectsWorker } = this.lab.state;
    const mayBringOne = this.#isBehind || expectsWorker || workers.length === 0;
    return this.readiness === 'Installing…' || (this.readiness === 'Loading…' && mayBringOne);
  }

  get #isCut(): boolean {
    return ['offline', 'lie-fi'].includes(this.#stores.state.network.preview);
  }

  start(): void {
    computed(() => this.#stores.state).subscribe(() => void this.#sync());
    computed(() => this.fresh).subscribe(() => this.#watchStorage());
    void this.#connect().then(() => this.#sync());
  }

  /**
   * Opens a path, or reloads. A page that loads before the worker is active is not controlled, which
   * would make correct code look broken. So this waits for an install, unless it is called again.
   */
  async open(path?: string): Promise<void> {
    const isWaiting = this.isReloadWaiting;
    const turn = ++this.#openings;
    if (!isWaiting.value && this.#isWorkerOnItsWay) {
      isWaiting.value = true;
      const done = until(
        () => !this.#isWorkerOnItsWay || !isWaiting.value,
        AbortSignal.timeout(PATIENCE_MS),
      );
      await done.catch(() => undefined);
      if (turn !== this.#openings) return;
    }
    isWaiting.value = false;
    await this.lab.call('open', path);
  }

  async reset(): Promise<void> {
    if (!this.#connected) await this.#connect();
    await inTurn(() => this.#insist('reset'));
  }

  /** For another project's worker, which answers in the lab page's place. It takes all storage. */
  async clearOrigin(): Promise<void> {
    const url = `${this.lab.origin}${WIPE_PATH}`;
    await fetch(url, { method: 'POST', mode: 'no-cors', credentials: 'include' });
    await this.reset();
  }

  showStorage(onShow: boolean): void {
    this.#storageOnShow = onShow;
    this.#watchStorage();
  }

  async #connect(): Promise<void> {
    this.#connected = false;
    await this.lab.connect(this.#stores.state.origins.preview);
    this.#connected = true;
    this.#watchStorage();
  }

  /** A save or a reset cures an app that is stuck in a loop, so it reloads a silent lab page. */
  async #insist(command: 'reset' | 'revisit'): Promise<string | void> {
    const done = !this.lab.silent && this.lab.call(command).then((text) => ({ text }));
    const race = new AbortController();
    const stuck = this.lab.until(() => this.lab.silent, race.signal).then(() => undefined);
    const answer = await Promise.race([done, stuck]).finally(() => race.abort());
    if (answer) return answer.text;
    await this.#connect();
    return this.lab.call(command);
  }

  #watchStorage(): void {
    if (!this.#connected) return;
    this.lab.call('watchStorage', this.#storageOnShow || !this.fresh).catch(() => undefined);
  }

  /** Shows one version at a time, so that a burst of saves ends on the last. */
  async #sync(): Promise<void> {
    if (!this.#connected || this.#syncing.value || this.held) return;
    if (!this.#version || this.#version === this.#shown.value) return;
    this.#syncing.value = true;
    await this.messages.report(inTurn(() => this.#show(this.#version)));
    this.#syncing.value = false;
    await this.#sync();
  }

  async #show(version: string): Promise<string | void> {
    const stored = localStorage.getItem(SHOWN_BUILD_KEY);
    const isFirst = this.#shown.value === null;
    if (stored === version || (isFirst && this.#isCut)) {
      this.#shown.value = stored ?? version;
      return this.lab.call('open');
    }
    // After a jump, the browser's worker and its requests have nothing to do with the workspace.
    const hasJumped = stored?.split(' ')[1] !== version.split(' ')[1];
    if (hasJumped) this.lab.call('clearRequests').catch(() => undefined);
    this.#shown.value = version;
    const text = await this.#insist(this.fresh || hasJumped ? 'reset' : 'revisit');
    localStorage.setItem(SHOWN_BUILD_KEY, version);
    return text;
  }
}

/** Resets take turns across all tabs, so that none clears away what another is installing. */
async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  return await (navigator.locks?.request(SHOWN_BUILD_KEY, work) ?? work());
}
