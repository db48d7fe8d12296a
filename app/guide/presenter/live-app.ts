import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import type { Lesson } from '../../shared/guide-protocol.ts';
import { APP_PATH } from '../../shared/lab-protocol.ts';
import type { NetworkMode } from '../../shared/network-modes.ts';
import { Messages } from '../core/messages.ts';
import type { InspectedApp } from '../inspector/inspected-app.ts';
import '../inspector/inspector-pane.ts';
import { LabLink } from '../preview/lab-link.ts';
import { pageCover } from '../preview/page-cover.ts';
import { READINESS_TONES, readinessOf } from '../preview/readiness.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { networkSwitch } from '../ui/network-switch.ts';
import './live-app.css';

/** A lesson's app as it is after that many of its edits. */
interface Version {
  lesson: Lesson;
  edits: number;
}

/** The app beside the slides. It runs on an origin of its own, and never sees the workspace. */
export class LiveApp extends GuideElement implements InspectedApp {
  readonly lab = new LabLink('The lesson’s app');
  readonly usesRealGitHub = false;
  readonly #messages = new Messages();
  readonly #isLoading = signal(true);
  /** The choice shows at once, or the switch would spring back until the server confirmed it. */
  readonly #chosenMode = signal<NetworkMode>();
  #wanted?: Version;
  #shown?: Version;
  #queue?: Promise<unknown>;

  get origin(): string {
    return this.guide.state.origins.slides;
  }

  showStorage(onShow: boolean): void {
    void this.run(this.lab.call('watchStorage', onShow));
  }

  show(version: Version): void {
    if (version.lesson === this.#wanted?.lesson && version.edits === this.#wanted.edits) return;
    this.#load(version);
  }

  #load(version: Version): void {
    this.#wanted = version;
    this.#isLoading.value = true;
    this.#messages.say();
    this.#queue ??= this.lab.connect(this.origin);
    this.#queue = this.#queue.then(async () => {
      // An instructor who skips ahead does not wait for the apps in between.
      if (this.#wanted !== version) return;
      await this.#messages.attempt(() => this.#deploy(version));
      this.#isLoading.value = this.#wanted !== version;
    });
  }

  /** Moving on within a lesson does to the app what a save does in that lesson. */
  async #deploy(version: Version): Promise<void> {
    const { lesson, edits } = version;
    const isUpdate = !lesson.fresh && lesson === this.#shown?.lesson && edits > this.#shown.edits;
    await this.guide.server.send('present', { step: lesson.slug, edits });
    this.#shown = version;
    if (isUpdate) return void (await this.lab.call('revisit'));
    await this.lab.call('restart', { githubToken: PRACTICE_TOKEN });
    await this.lab.call('open', '');
  }

  /** Runs something that the instructor asked for, and shows any text that it returns. */
  async run(action: Promise<string | void>): Promise<void> {
    this.#messages.say();
    await this.#messages.attempt(() => action.then((text) => text && this.#messages.say({ text })));
  }

  async #open(path?: string): Promise<void> {
    await this.run(this.lab.call('open', path));
  }

  async #setMode(mode: NetworkMode): Promise<void> {
    this.#chosenMode.value = mode;
    await this.run(this.lab.call('setMode', mode));
    if (this.#chosenMode.value === mode) this.#chosenMode.value = undefined;
  }

  #go(event: SubmitEvent): void {
    event.preventDefault();
    const { value } = (event.target as HTMLFormElement).elements[0] as HTMLInputElement;
    void this.#open(value.trim().replace(/^\/(app(\/|$))?/, ''));
  }

  #describeCode(): string {
    const { lesson, edits = 0 } = this.#wanted ?? {};
    if (edits === 0) return 'This is the starting code.';
    return edits === lesson?.changes.length
      ? 'The answer is already saved.'
      : 'The code so far is already saved.';
  }

  protected override render(): TemplateResult {
    const lab = this.lab;
    const { state } = lab;
    const mode = this.#chosenMode.value ?? state.server?.mode ?? 'online';
    const isLoading = this.#isLoading.value;
    const { controlled, status } = state.page;
    const readiness = isLoading ? 'Loading…' : readinessOf(state);
    const message = lab.silent
      ? 'The app does not answer. Is the workshop server running?'
      : this.#messages.current.value?.text;
    return html`<section aria-label="Live app" aria-busy=${isLoading}>
      <div class="controls" ?inert=${isLoading}>
        ${networkSwitch('Live app’s network', mode, (chosen) => void this.#setMode(chosen))}
        <button class="button" @click=${() => this.#open()}>${icon('reload')} Reload</button>
        <form @submit=${this.#go}>
          <span aria-hidden="true">${APP_PATH}</span>
          <input aria-label="Address" autocomplete="off" .value=${state.page.path} />
        </form>
        <button
          class="button quiet"
          @click=${() => this.#wanted && this.#load({ ...this.#wanted })}
        >
          Start again
        </button>
      </div>
      <div role="status">${message ? html`<p class="notice warn">${message}</p>` : null}</div>
      <div class="stage">
        ${lab.element}
        ${isLoading ? html`<p class="page-cover">Starting the app…</p>` : pageCover(state)}
      </div>
      <div class="controls">
        <span class="badge ${controlled ? 'ok' : ''}" ?hidden=${status !== 'ready'}>
          ${controlled ? 'Controlled' : 'Not controlled'}
        </span>
        <span class="badge ${READINESS_TONES[readiness]}">${readiness}</span>
        <span class="spacer"></span>
        <span class="muted">${this.#describeCode()}</span>
      </div>
      <inspector-pane .session=${this} ?inert=${isLoading}></inspector-pane>
    </section>`;
  }
}

customElements.define('live-app', LiveApp);
