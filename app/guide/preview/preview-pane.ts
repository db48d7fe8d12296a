import { html, nothing, type TemplateResult } from 'lit';
import { APP_PATH } from '../../shared/lab-protocol.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { messageNotice, stateNotice } from './notices.ts';
import { pageCover } from './page-cover.ts';
import './preview-pane.css';
import { READINESS_TONES } from './readiness.ts';

/** The learner's app, live, with a browser's few controls round it. */
class PreviewPane extends GuideElement {
  #open(path?: string): void {
    void this.guide.preview.run(this.guide.preview.open(path));
  }

  #go(event: SubmitEvent): void {
    event.preventDefault();
    const typed = this.querySelector('input')?.value.trim() ?? '';
    // The field shows /app/ already, so `/blog/` and `/app/blog/` can only mean `blog/`.
    this.#open(typed.replace(/^\/(app(\/|$))?/, ''));
  }

  protected override render(): TemplateResult {
    const session = this.guide.preview;
    const { state, element } = session.lab;
    const { path, status, controlled, release } = state.page;
    const hasPage = status === 'ready' || status === 'loading';
    return html`
      <div class="bar ${status === 'asking' || status === 'loading' ? 'busy' : ''}">
        <button class="button quiet small" @click=${() => this.#open()}>
          ${icon('reload')} Reload
        </button>
        <form @submit=${this.#go}>
          <span aria-hidden="true">${APP_PATH}</span>
          <input aria-label="Address" autocomplete="off" spellcheck="false" .value=${path} />
        </form>
        <span class="badge info" ?hidden=${!hasPage || release === 1}>Release ${release}</span>
        <a
          class="button quiet small"
          href="${session.workshop.origins.preview}${APP_PATH}${path}"
          target="_blank"
          aria-label="Open in its own tab"
          title="Open in its own tab"
          >${icon('external')}</a
        >
      </div>
      <div class="notices" aria-live="polite">${stateNotice(session)}${messageNotice(session)}</div>
      <div class="stage">
        ${element} ${pageCover(state)}
        ${
          session.workshop.build.id === ''
            ? html`<p class="page-cover">Your app will appear here once it builds.</p>`
            : nothing
        }
      </div>
      <div class="bar foot">
        <span class="control ${hasPage && controlled ? 'ok' : ''}" ?hidden=${!hasPage}>
          ${controlled ? 'Controlled' : 'Not controlled'}
        </span>
        <span
          class="badge ${READINESS_TONES[session.readiness]}"
          role="status"
          aria-label="Worker"
          data-build=${session.workshop.build.id}
          >${session.readiness}</span
        >
        <button class="button quiet small" @click=${() => session.run(session.reset())}>
          Reset worker and caches
        </button>
      </div>
    `;
  }
}

customElements.define('preview-pane', PreviewPane);
