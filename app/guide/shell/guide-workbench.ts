import { html, nothing, type TemplateResult } from 'lit';
import { PANES, type Pane, type Place } from '../core/view.ts';
import '../editor/editor-pane.ts';
import { capitalised } from '../ui/format.ts';
import '../inspector/inspector-pane.ts';
import '../lesson/lesson-pane.ts';
import '../presenter/presenter-view.ts';
import '../preview/preview-pane.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { shortcutKey } from '../ui/shortcuts.ts';
import { openDialog } from './dialogs.ts';
import './guide-message.ts';
import './guide-notices.ts';
import { paneButtons } from './pane-buttons.ts';
import { splitter } from './splitter.ts';
import { topBar } from './top-bar.ts';
import './workbench.css';

/** Lays out the lesson, the editor, the preview and the inspector. */
class GuideWorkbench extends GuideElement {
  constructor() {
    super();
    this.listen(window, 'keydown', (event: KeyboardEvent) => this.#shortcut(event));
    this.listen(window, 'beforeunload', (event) => {
      const { trouble, drafts } = this.guide.drafts;
      if (trouble.value && drafts.value.size) event.preventDefault();
    });
  }

  protected override firstUpdated(): void {
    this.guide.preview.start();
  }

  protected override render(): TemplateResult {
    const { guide } = this;
    const { view } = guide;
    const isPresenting = guide.route.view === 'present';
    const sizes = Object.entries(view.sizes).map(
      ([name, { value }]) => `--${name}-size: ${value}%`,
    );
    const pane = (name: Pane, content: TemplateResult) =>
      html`<section
        class="pane card ${name === view.pane.value ? 'front' : ''}"
        style="--area: ${name}"
        aria-label=${capitalised(name)}
      >
        ${content} ${paneButtons(view, name)}
      </section>`;
    // Hidden rather than removed while presenting, so that the learner's app keeps running.
    return html`
      <div class="workbench" ?hidden=${isPresenting}>
        ${topBar(guide)}
        <guide-notices .guide=${guide}></guide-notices>
        <guide-message .guide=${guide}></guide-message>
        <main class="panes" style=${sizes.join(';')} ?data-folded=${view.isInspectorFolded.value}>
          ${pane('lesson', html`<lesson-pane .guide=${guide}></lesson-pane>`)}
          ${splitter(view, 'lesson')}
          ${pane('editor', html`<editor-pane .guide=${guide}></editor-pane>`)}
          ${splitter(view, 'preview')}
          ${pane('preview', html`<preview-pane .guide=${guide}></preview-pane>`)}
          ${splitter(view, 'inspector')} ${pane('inspector', this.#inspector())}
          ${this.#paneChooser()}
        </main>
        ${openDialog(guide)}
      </div>
      ${isPresenting ? html`<presenter-view .guide=${guide}></presenter-view>` : nothing}
    `;
  }

  #inspector(): TemplateResult {
    const { preview, view } = this.guide;
    const unfold = ({ target }: Event) => {
      if ((target as Element).closest('[role=tab]')) view.isInspectorFolded.value = false;
    };
    return html`<inspector-pane
      .session=${preview}
      .reveal=${(place: Place) => view.reveal(place)}
      @click=${unfold}
    ></inspector-pane>`;
  }

  #paneChooser(): TemplateResult {
    const { view } = this.guide;
    return html`<nav class="pane-chooser" aria-label="Panes">
      ${PANES.map(
        (pane) =>
          html`<button
            class="button quiet"
            aria-pressed=${pane === view.pane.value}
            @click=${() => view.showPane(pane)}
          >
            ${capitalised(pane)}
          </button>`,
      )}
    </nav>`;
  }

  #shortcut(event: KeyboardEvent): void {
    const key = shortcutKey(event);
    const { guide } = this;
    if (key === 's') {
      event.preventDefault();
      void guide.save();
    } else if (key === 'enter' && guide.lesson && !(event.target as Element).closest('a')) {
      event.preventDefault();
      void guide.check(guide.lesson);
    }
  }
}

customElements.define('guide-workbench', GuideWorkbench);
