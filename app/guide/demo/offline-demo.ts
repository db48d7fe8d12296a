import { html, type TemplateResult } from 'lit';
import { stage } from '../preview/stage.ts';
import { button } from '../ui/buttons.ts';
import { icon } from '../ui/icons.ts';
import { LightElement } from '../ui/light-element.ts';
import { networkSwitch } from '../ui/network-switch.ts';
import { DemoPlayer } from './demo-player.ts';
import './offline-demo.css';
import { requestPaths } from './request-paths.ts';
import type { DemoApp } from './demo-app.ts';
import { STEPS } from './steps.ts';

/** Clickers send the page keys. */
const MOVES: Record<string, number> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

/** The same app twice, under one network switch. */
class OfflineDemo extends LightElement {
  readonly #player = new DemoPlayer();

  constructor() {
    super();
    addEventListener('keydown', (event) => this.#onKey(event));
    this.#player.go(0);
  }

  #onKey(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const movesSwitch = event.target instanceof HTMLInputElement && event.key.startsWith('Arrow');
    if (!move || movesSwitch || event.isComposing || event.altKey || event.metaKey || event.ctrlKey)
      return;
    event.preventDefault();
    this.#player.go(this.#player.step.value + move);
  }

  protected override render(): TemplateResult {
    const player = this.#player;
    // The choice shows at once, or the switch would spring back until the server confirmed it.
    const mode = player.chosenMode.value ?? player.worker.lab.state.server?.mode ?? 'online';
    return html`
      <header class="row wrap">
        <h1>The offline demo</h1>
        ${networkSwitch('Network', mode, (chosen) => player.reloadOn(chosen))}
        ${button([icon('reload'), 'Reload both'], () => player.reloadOn(mode))}
        <span class="spacer"></span>
        ${button('Start again', () => player.restart(), 'quiet')}
        <a class="button quiet" href="../">Back to the guide</a>
      </header>
      <main>
        ${this.#renderApp(player.plain)} ${this.#renderApp(player.worker)} ${this.#renderStory()}
      </main>
      <nav class="row wrap" aria-label="Steps">
        ${this.#renderMove('Previous', 'left', -1)}
        ${STEPS.map(
          ({ name }, index) =>
            html`<button
              class="button step ${index === player.step.value ? 'primary' : 'quiet'}"
              aria-current=${index === player.step.value ? 'step' : 'false'}
              @click=${() => player.go(index)}
            >
              ${name}
            </button>`,
        )}
        ${this.#renderMove('Next', 'right', 1)}
      </nav>
    `;
  }

  #renderMove(label: string, arrow: 'left' | 'right', move: number): TemplateResult {
    const target = this.#player.step.value + move;
    return html`<button
      class="button"
      aria-label=${label}
      title="${label} (${arrow} arrow key)"
      aria-disabled=${!STEPS[target]}
      @click=${() => this.#player.go(target)}
    >
      ${icon(arrow)}
    </button>`;
  }

  #renderStory(): TemplateResult {
    const { failure, preparing, chosenMode, step, worker } = this.#player;
    let problem = failure.value;
    if (worker.lab.silent)
      problem = 'The apps do not load. Does this browser allow service workers?';
    if (!preparing.value && !worker.lab.state.server) {
      problem = 'The workshop server has stopped. Run npm start, and the demo begins again.';
    }
    let story = STEPS[step.value]?.story;
    if (chosenMode.value)
      story = 'Both apps are real: use them, and watch where their requests go.';
    if (preparing.value)
      story = 'Visiting both apps for the first time, which installs the worker…';
    return html`<p class="story ${problem ? 'danger' : ''}" role="status">${problem || story}</p>`;
  }

  #renderApp(app: DemoApp): TemplateResult {
    const { title, lab } = app;
    const outcome = app.outcome.value;
    const { requests, page } = lab.state;
    return html`<section class="card" aria-label=${title}>
      <div class="score row wrap">
        <h2>${title}</h2>
        <span class="badge info" ?hidden=${page.release === 1}>Release ${page.release}</span>
        <p class=${outcome?.tone ?? ''}><b>${outcome?.headline}</b> ${outcome?.detail}</p>
      </div>
      ${stage(lab)} ${requestPaths(requests, lab.origin, app === this.#player.worker)}
    </section>`;
  }
}

customElements.define('offline-demo', OfflineDemo);
