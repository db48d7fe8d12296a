import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { findObstacle, type Obstacle } from '../core/obstacles.ts';
import { button } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { advise } from '../ui/notice.ts';

/** What is wrong with the browser or the server, and what to do about it. */
class GuideNotices extends GuideElement {
  readonly #obstacle = signal<Obstacle>();
  /** The last start of a second server that the learner has been told about. */
  readonly #dismissed = signal<string | null>(null);

  override connectedCallback(): void {
    super.connectedCallback();
    this.#dismissed.value = this.guide.state.secondServerAt;
    void findObstacle().then((obstacle) => (this.#obstacle.value = obstacle));
  }

  protected override render(): TemplateResult {
    return html`<section aria-label="Notices" aria-live="polite">
      ${this.#browser()} ${this.#server()} ${this.#secondServer()} ${this.#drafts()}
      ${this.#github()}
    </section>`;
  }

  #browser(): unknown {
    const { guide } = this.guide.state.origins;
    const open = html`<a class="button small" href=${guide + '/' + location.hash}
      >Open ${guide}</a
    >`;
    if (this.#obstacle.value === 'insecure') {
      const advice = 'Service workers need https or localhost, so your app cannot run here.';
      return advise('danger', 'This page is not a secure context.', advice, open);
    }
    if (this.#obstacle.value === 'workers-blocked') {
      const advice =
        'Leave private browsing, allow cookies and site data for localhost, or use another browser. Then reload.';
      return advise('danger', 'This browser blocks service workers.', advice);
    }
    if (location.origin !== guide) {
      const headline = `This page is open at ${location.origin}, but the codelab works only at ${guide}.`;
      const advice =
        'If it runs on another machine, forward each of its ports under the same number.';
      return advise('warn', headline, advice, open);
    }
    if (this.#obstacle.value !== 'safari') return nothing;
    const advice =
      'It may keep the preview’s worker and storage apart from those of your app’s own tab. Use Chrome, Edge or Firefox on a computer.';
    return advise('warn', 'The codelab has not been tried in Safari.', advice);
  }

  #server(): unknown {
    const { status, otherWorkspace } = this.guide.server;
    if (status.value === 'gone') {
      const advice = html`Start it again with <code>npm start</code> or
        <code>offline-codelab</code>. This page reconnects by itself, and keeps your unsaved edits.`;
      return advise('danger', 'The workshop server has stopped.', advice);
    }
    if (!otherWorkspace.value) return nothing;
    return advise(
      'danger',
      'The server now serves a different workspace.',
      html`Nothing here will be saved into <code>${otherWorkspace.value}</code>. Your unsaved edits
        wait until you start it on <code>${this.guide.state.workspaceFolder}</code> again.`,
      button('Open the new workspace', () => location.replace('/'), 'small'),
    );
  }

  #secondServer(): unknown {
    const { secondServerAt } = this.guide.state;
    if (!secondServerAt || secondServerAt === this.#dismissed.value) return nothing;
    return advise(
      'warn',
      'A second server tried to start on this workspace, and stopped.',
      html`Keep using this tab. To run two, give the other its own <code>--workspace</code> and
        <code>--port</code>.`,
      button('Dismiss', () => (this.#dismissed.value = secondServerAt), 'small'),
    );
  }

  #drafts(): unknown {
    const trouble = this.guide.drafts.trouble.value;
    if (!trouble) return nothing;
    return advise('warn', 'Unsaved edits will not survive a reload.', `${trouble} Save often.`);
  }

  #github(): unknown {
    const { guide } = this;
    if (guide.state.github !== 'real') return nothing;
    const usePractice = () =>
      guide.messages.attempt(() => guide.server.send('github', { target: 'practice' }));
    return advise(
      'info',
      'Your app is using the real GitHub.',
      "The network switch cuts your app's files, but cannot cut GitHub itself: turn off Wi-Fi for that. The practice token will not work.",
      button('Use practice GitHub', usePractice, 'small'),
    );
  }
}

customElements.define('guide-notices', GuideNotices);
