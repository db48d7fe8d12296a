import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import { WIPE_PATH } from '../../shared/lab-protocol.ts';
import type { WorkshopState } from '../../shared/guide-protocol.ts';
import { Messages } from '../core/messages.ts';
import type { SaveMode } from '../core/save-mode.ts';
import type { InspectedApp } from '../inspector/inspected-app.ts';
import { LabLink } from './lab-link.ts';

/** Holds the version that the preview's storage last saw. Losing it only costs a reset. */
const SHOWN_BUILD_KEY = 'offline-codelab:shown-build:v1';

/** Keeps the preview in step with the workspace. The preview and the inspector share one. */
export class PreviewSession implements InspectedApp {
  readonly lab = new LabLink('Your app');
  readonly messages = new Messages();
  readonly #state: ReadonlySignal<WorkshopState>;
  readonly #saveMode: SaveMode;
  readonly #shown = signal<string | null>(null);
  #connected = false;
  #syncing = false;
  #storageOnShow = false;

  constructor(state: ReadonlySignal<WorkshopState>, saveMode: SaveMode) {
    this.#state = state;
    this.#saveMode = saveMode;
  }

  get workshop(): WorkshopState {
    return this.#state.value;
  }

  get origin(): string {
    return this.workshop.origins.preview;
  }

  get usesRealGitHub(): boolean {
    return this.workshop.github === 'real';
  }

  /** Whether a save gives a fresh worker and fresh caches. */
  get fresh(): boolean {
    return this.#saveMode.isFresh;
  }

  /** A new build is being held back, because no worker could install without a network. */
  get held(): boolean {
    return this.#isCut && ![null, this.#version].includes(this.#shown.value);
  }

  /** The build and, after a space, the workspace's generation. It is empty until there is a build. */
  get #version(): string {
    const { build, generation } = this.workshop;
    return build.id && `${build.id} ${generation}`.trim();
  }

  get #isCut(): boolean {
    return ['offline', 'lie-fi'].includes(this.workshop.network.preview);
  }

  start(): void {
    this.#state.subscribe(() => void this.#sync());
    computed(() => this.fresh).subscribe(() => this.#watchStorage());
    void this.#connect().then(() => this.#sync());
  }

  /** Runs something that the learner asked for, and shows the text that it returns. */
  async run(action: Promise<string | void>): Promise<void> {
    this.messages.say();
    await this.messages.attempt(() => action.then((text) => text && this.messages.say({ text })));
  }

  async reset(): Promise<void> {
    if (!this.#connected) await this.#connect();
    await inTurn(() => this.#insist('reset'));
  }

  /** For another project's worker, which answers in the lab page's place. It takes all storage. */
  async clearOrigin(): Promise<void> {
    const url = `${this.origin}${WIPE_PATH}`;
    await fetch(url, { method: 'POST', mode: 'no-cors', credentials: 'include' });
    await this.reset();
  }

  showStorage(onShow: boolean): void {
    this.#storageOnShow = onShow;
    this.#watchStorage();
  }

  async #connect(): Promise<void> {
    this.#connected = false;
    await this.lab.connect(this.origin);
    this.#connected = true;
    this.#watchStorage();
  }

  /** A save or a reset cures an app that is stuck in a loop, so it reloads a silent lab page. */
  async #insist(command: 'reset' | 'revisit'): Promise<void> {
    const done = !this.lab.silent && this.lab.call(command).then(() => true);
    const race = new AbortController();
    const stuck = this.lab.until(() => this.lab.silent, race.signal).then(() => false);
    if (await Promise.race([done, stuck]).finally(() => race.abort())) return;
    await this.#connect();
    await this.lab.call(command);
  }

  #watchStorage(): void {
    if (!this.#connected) return;
    this.lab.call('watchStorage', this.#storageOnShow || !this.fresh).catch(() => undefined);
  }

  /** Shows one version at a time, so that a burst of saves ends on the last. */
  async #sync(): Promise<void> {
    if (!this.#connected || this.#syncing || this.held) return;
    if (!this.#version || this.#version === this.#shown.value) return;
    this.#syncing = true;
    await this.run(inTurn(() => this.#show(this.#version)));
    this.#syncing = false;
    await this.#sync();
  }

  async #show(version: string): Promise<void> {
    const stored = localStorage.getItem(SHOWN_BUILD_KEY);
    const isFirst = this.#shown.value === null;
    if (stored === version || (isFirst && this.#isCut)) {
      this.#shown.value = stored ?? version;
      return this.lab.call('open');
    }
    // After a jump, the worker in the browser has nothing to do with the workspace.
    const hasJumped = stored?.split(' ')[1] !== version.split(' ')[1];
    this.#shown.value = version;
    await this.#insist(this.fresh || hasJumped ? 'reset' : 'revisit');
    localStorage.setItem(SHOWN_BUILD_KEY, version);
  }
}

/** Resets take turns across all tabs, so that none clears away what another is installing. */
async function inTurn(work: () => Promise<void>): Promise<void> {
  await (navigator.locks?.request(SHOWN_BUILD_KEY, work) ?? work());
}
