import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import type { Lesson } from '../../shared/guide-protocol.ts';
import type { NetworkMode } from '../../shared/network-modes.ts';
import { Messages } from '../core/messages.ts';
import type { InspectedApp } from '../inspector/inspected-app.ts';
import '../inspector/inspector-pane.ts';
import { addressBar } from '../preview/address-bar.ts';
import { LabLink } from '../preview/lab-link.ts';
import { READINESS_TONES, readinessOf } from '../preview/readiness.ts';
import { stage } from '../preview/stage.ts';
import { button } from '../ui/buttons.ts';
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
  readonly messages = new Messages();
  readonly #isLoading = signal(true);
  /** The choice shows at once, or the switch would spring back until the server confirmed it. */
  readonly #chosenMode = signal<NetworkMode>();
  #wanted?: Version;
  #shown?: Version;
  #queue?: Promise<unknown>;

  showStorage(onShow: boolean): void {
    void this.messages.report(this.lab.call('watchStorage', onShow));
  }

  show(version: Version): void {
    if (version.lesson === this.#wanted?.lesson && version.edits === this.#wanted.edits) return;
    this.#load(version);
  }

  #load(version: Version): void {
    this.#wanted = version;
    this.#isLoading.value = true;
    this.messages.say();
    this.#queue ??= this.lab.connect(this.guide.state.origins.slides);
    this.#queue = this.#queue.then(async () => {
      // An instructor who skips ahead does not wait for the apps in between.
      if (this.#wanted !== version) return;
      await this.messages.attempt(() => this.#deploy(version));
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

  async #setMode(mode: NetworkMode): Promise<void> {
    this.#chosenMode.value = mode;
    await this.messages.report(this.lab.call('setMode', mode));
    if (this.#chosenMode.value === mode) this.#chosenMode.value = undefined;
  }

  #describeCode(): string {
    const { lesson, edits = 0 } = this.#wanted ?? {};
    if (edits === 0) return 'This is the starting code.';
    return edits === lesson?.changes.length
      ? 'The answer is already saved.'
      : 'The code so far is already saved.';
  }

  protected override render(): TemplateResult {
    const { lab, messages } = this;
    const { state } = lab;
    const mode = this.#chosenMode.value ?? state.server?.mode ?? 'online';
    const isLoading = this.#isLoading.value;
    const { controlled, status } = state.page;
    const readiness = isLoading ? 'Loading…' : readinessOf(state);
    const message = lab.silent
      ? 'The app does not answer. Is the workshop server running?'
      : messages.current.value?.text;
    const open = (path?: string) => messages.report(lab.call('open', path));
    return html`<section class="card" aria-label="Live app" aria-busy=${isLoading}>
      <div class="controls row wrap" ?inert=${isLoading}>
        ${networkSwitch('Live app’s network', mode, (chosen) => void this.#setMode(chosen))}
        ${button([icon('reload'), 'Reload'], () => open())} ${addressBar(state.page.path, open)}
        ${button('Start again', () => this.#wanted && this.#load({ ...this.#wanted }), 'quiet')}
      </div>
      <div role="status">${message ? html`<p class="notice warn">${message}</p>` : null}</div>
      ${stage(lab, isLoading ? 'Starting the app…' : '')}
      <div class="controls row wrap">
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
