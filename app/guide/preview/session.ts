import { signal, type ReadonlySignal } from '@preact/signals-core';
import { WIPE_PATH } from '../../shared/lab-protocol.ts';
import type { Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { Messages } from '../core/messages.ts';
import { LabLink } from './lab-link.ts';

/** The build that the preview's storage last saw. Any other value only costs a reset. */
const SHOWN_BUILD_KEY = 'offline-codelab:shown-build:v1';

/** Keeps the preview in step with the workspace. The preview and the inspector share one. */
export class PreviewSession {
  readonly lab = new LabLink('Your app');
  readonly messages = new Messages();
  readonly #state: ReadonlySignal<WorkshopState>;
  readonly #lesson: ReadonlySignal<Lesson>;
  readonly #shownBuild = signal<string | null>(null);
  /** The workspace was replaced whole, so the worker in the browser has nothing to do with it. */
  #replaced = false;
  #connected = false;
  #syncing = false;
  #storageOnShow = false;

  constructor(state: ReadonlySignal<WorkshopState>, lesson: ReadonlySignal<Lesson>) {
    this.#state = state;
    this.#lesson = lesson;
  }

  get workshop(): WorkshopState {
    return this.#state.value;
  }

  /** Whether a save gives a fresh worker and fresh caches. */
  get fresh(): boolean {
    return this.#lesson.value.fresh;
  }

  /** A new build is being held back, because no worker could install without a network. */
  get held(): boolean {
    return this.#isCut && ![null, this.workshop.build.id].includes(this.#shownBuild.value);
  }

  get #isCut(): boolean {
    return ['offline', 'lie-fi'].includes(this.workshop.network.preview);
  }

  start(): void {
    let before = this.workshop;
    this.#state.subscribe((workshop) => {
      const [backup] = workshop.backups;
      if (backup?.id !== before.backups[0]?.id && before.build.id !== workshop.build.id) {
        this.#replaced ||= backup?.replaced ?? false;
      }
      before = workshop;
      void this.#sync();
    });
    this.#lesson.subscribe(() => this.#watchStorage());
    void this.#connect().then(() => this.#sync());
  }

  /** Runs something that the learner asked for, and shows the text that it returns. */
  async run(action: Promise<string | void>): Promise<void> {
    this.messages.say();
    await this.messages.attempt(() => action.then((text) => text && this.messages.say({ text })));
  }

  async reset(): Promise<void> {
    if (!this.#connected) await this.#connect();
    await this.#insist('reset');
  }

  /** For another project's worker, which answers in the lab page's place. It takes all storage. */
  async clearOrigin(): Promise<void> {
    const url = `${this.workshop.origins.preview}${WIPE_PATH}`;
    await fetch(url, { method: 'POST', mode: 'no-cors', credentials: 'include' });
    await this.reset();
  }

  showStorage(onShow: boolean): void {
    this.#storageOnShow = onShow;
    this.#watchStorage();
  }

  async #connect(): Promise<void> {
    this.#connected = false;
    await this.lab.connect(this.workshop.origins.preview);
    this.#connected = true;
    this.#watchStorage();
  }

  /** A save or a reset is the cure for an app that has stopped its own thread, so it must get in. */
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

  /** One at a time, so that a burst of saves ends on the last. */
  async #sync(): Promise<void> {
    const build = this.workshop.build.id;
    if (!this.#connected || !build || build === this.#shownBuild.value || this.held) return;
    if (this.#syncing) return;
    this.#syncing = true;
    // With two guides open, one must not clear away what the other has just installed.
    const show = () => this.#show(build);
    await this.run(navigator.locks?.request(SHOWN_BUILD_KEY, show) ?? show());
    this.#syncing = false;
    await this.#sync();
  }

  async #show(build: string): Promise<void> {
    const stored = localStorage.getItem(SHOWN_BUILD_KEY);
    const isFirst = this.#shownBuild.value === null;
    if (stored === build || (isFirst && this.#isCut)) {
      this.#shownBuild.value = stored ?? build;
      return this.lab.call('open');
    }
    const reset = this.fresh || this.#replaced;
    this.#shownBuild.value = build;
    this.#replaced = false;
    await this.#insist(reset ? 'reset' : 'revisit');
    localStorage.setItem(SHOWN_BUILD_KEY, build);
  }
}
