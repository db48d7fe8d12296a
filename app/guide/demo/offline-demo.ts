import { html, type TemplateResult } from 'lit';
import { pageCover } from '../preview/page-cover.ts';
import { icon } from '../ui/icons.ts';
import { LightElement } from '../ui/light-element.ts';
import { networkSwitch } from '../ui/network-switch.ts';
import { Director } from './director.ts';
import './offline-demo.css';
import { requestPaths } from './request-paths.ts';
import type { Side } from './side.ts';
import { STEPS } from './steps.ts';

const TICK_MS = 100;
/** Clickers send the page keys. */
const MOVES: Record<string, number> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

/** The same app twice, under one network switch. */
class OfflineDemo extends LightElement {
  readonly #director = new Director();

  constructor() {
    super();
    const { plain, worker } = this.#director;
    setInterval(() => (plain.isLoading || worker.isLoading) && this.requestUpdate(), TICK_MS);
    addEventListener('keydown', (event) => this.#onKey(event));
    this.#director.go(0);
  }

  #onKey(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const movesSwitch = event.target instanceof HTMLInputElement && event.key.startsWith('Arrow');
    if (!move || movesSwitch || event.isComposing || event.altKey || event.metaKey || event.ctrlKey)
      return;
    event.preventDefault();
    this.#director.go(this.#director.step.value + move);
  }

  protected override render(): TemplateResult {
    const director = this.#director;
    // The choice shows at once, or the switch would spring back until the server confirmed it.
    const mode = director.chosenMode.value ?? director.worker.lab.state.server?.mode ?? 'online';
    return html`
      <header>
        <h1>The offline demo</h1>
        ${networkSwitch('Network', mode, (chosen) => director.reloadOn(chosen))}
        <button class="button" @click=${() => director.reloadOn(mode)}>
          ${icon('reload')} Reload both
        </button>
        <span class="spacer"></span>
        <button class="button quiet" @click=${() => director.restart()}>Start again</button>
        <a class="button quiet" href="../">Back to the guide</a>
      </header>
      <main>
        ${this.#renderSide(director.plain)} ${this.#renderSide(director.worker)}
        ${this.#renderStory()}
      </main>
      <nav aria-label="Steps">
        ${this.#renderMove('Previous', 'left', -1)}
        ${STEPS.map(
          ({ name }, index) =>
            html`<button
              class="button step ${index === director.step.value ? 'primary' : 'quiet'}"
              aria-current=${index === director.step.value ? 'step' : 'false'}
              @click=${() => director.go(index)}
            >
              ${name}
            </button>`,
        )}
        ${this.#renderMove('Next', 'right', 1)}
      </nav>
    `;
  }

  #renderMove(label: string, arrow: 'left' | 'right', move: number): TemplateResult {
    const target = this.#director.step.value + move;
    return html`<button
      class="button"
      aria-label=${label}
      title="${label} (${arrow} arrow key)"
      aria-disabled=${!STEPS[target]}
      @click=${() => this.#director.go(target)}
    >
      ${icon(arrow)}
    </button>`;
  }

  #renderStory(): TemplateResult {
    const { failure, preparing, chosenMode, step, worker } = this.#director;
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

  #renderSide(side: Side): TemplateResult {
    const { title, lab, origin, verdict } = side;
    const { requests, page } = lab.state;
    return html`<section aria-label=${title}>
      <div class="score">
        <h2>${title}</h2>
        <span class="badge info" ?hidden=${page.release === 1}>Release ${page.release}</span>
        <p class=${verdict?.tone ?? ''}><b>${verdict?.headline}</b> ${verdict?.detail}</p>
      </div>
      <div class="stage">${lab.element} ${pageCover(lab.state)}</div>
      ${requestPaths(requests, origin, side === this.#director.worker)}
    </section>`;
  }
}

customElements.define('offline-demo', OfflineDemo);
