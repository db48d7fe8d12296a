import { html, type TemplateResult } from 'lit';
import { APP_PATH } from '../../shared/lab-protocol.ts';
import { button } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { addressBar } from './address-bar.ts';
import { messageNotice, stateNotice } from './notices.ts';
import './preview-pane.css';
import { READINESS_TONES } from './readiness.ts';
import { stage } from './stage.ts';

/** The learner's app, live, with a browser's few controls round it. */
class PreviewPane extends GuideElement {
  protected override render(): TemplateResult {
    const { preview, state } = this.guide;
    const { lab, messages, readiness } = preview;
    const { path, status, controlled, release } = lab.state.page;
    const open = (address?: string) => messages.report(preview.open(address));
    return html`
      <div class="bar ${status === 'asking' || status === 'loading' ? 'busy' : ''}">
        ${button([icon('reload'), 'Reload'], () => open(), 'quiet small')} ${addressBar(path, open)}
        <span class="badge info" ?hidden=${!lab.hasPage || release === 1}>Release ${release}</span>
        <a
          class="button quiet small"
          href="${state.origins.preview}${APP_PATH}${path}"
          target="_blank"
          aria-label="Open in its own tab"
          title="Open in its own tab"
          >${icon('external')}</a
        >
      </div>
      <div class="notices" aria-live="polite">
        ${stateNotice(this.guide)}${messageNotice(messages)}
      </div>
      ${stage(lab, state.build.id ? '' : 'Your app will appear here once it builds.')}
      <div class="bar foot">
        <span class="control ${lab.hasPage && controlled ? 'ok' : ''}" ?hidden=${!lab.hasPage}>
          ${controlled ? 'Controlled' : 'Not controlled'}
        </span>
        <span
          class="badge ${READINESS_TONES[readiness]}"
          role="status"
          aria-label="Worker"
          data-build=${state.build.id}
          >${readiness}</span
        >
        ${button('Reset worker and caches', () => messages.report(preview.reset()), 'quiet small')}
      </div>
    `;
  }
}

customElements.define('preview-pane', PreviewPane);
