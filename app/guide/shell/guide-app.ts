import { html, type TemplateResult } from 'lit';
import { WorkshopClient } from '../core/workshop-client.ts';
import { Guide } from '../core/guide.ts';
import '../presenter/presenter-notes.ts';
import { LightElement } from '../ui/light-element.ts';
import './guide-workbench.ts';

/** The whole page: a waiting screen until the server has answered, and then the guide. */
class GuideApp extends LightElement {
  readonly #server = new WorkshopClient();
  #guide?: Guide;

  protected override willUpdate(): void {
    if (this.#guide) return;
    const [course, state] = [this.#server.course.value, this.#server.state.value];
    if (course && state) this.#guide = new Guide(this.#server, course, state);
  }

  protected override render(): TemplateResult {
    const guide = this.#guide;
    if (!guide) return this.#waiting();
    return guide.route.view === 'notes'
      ? html`<presenter-notes .guide=${guide}></presenter-notes>`
      : html`<guide-workbench .guide=${guide}></guide-workbench>`;
  }

  #waiting(): TemplateResult {
    const { status, courseError } = this.#server;
    const trouble =
      status.value === 'gone'
        ? 'The workshop server is not answering. Start it with npm start; this page will connect by itself.'
        : courseError.value && `The lessons could not be read. ${courseError.value}`;
    return html`<main class="empty">
      <h1>Offline codelab</h1>
      <p role="status">${trouble ?? 'Opening your workspace…'}</p>
    </main>`;
  }
}

customElements.define('guide-app', GuideApp);
