import { html, type TemplateResult } from 'lit';
import type { Lesson, WorkspaceFile } from '../../shared/guide-protocol.ts';
import { GuideElement } from '../ui/guide-element.ts';
import './diff-view.ts';
import { fileTabs, inLessonOrder } from './file-tabs.ts';

/** The learner's files beside a lesson's solution. It changes nothing. */
class SolutionDiff extends GuideElement {
  static override properties = {
    solution: { state: true },
    error: { state: true },
    chosen: { state: true },
  };

  declare lesson: Lesson;
  declare solution?: WorkspaceFile[];
  declare error?: string;
  declare chosen?: string;

  override connectedCallback(): void {
    super.connectedCallback();
    this.guide.server.send('checkpoint', { step: this.lesson.slug, solved: true }).then(
      (files) => (this.solution = files),
      (error: Error) => (this.error = error.message),
    );
  }

  protected override render(): TemplateResult {
    if (this.error) return html`<p class="empty" role="alert">${this.error}</p>`;
    if (!this.solution) return html`<p class="empty">Loading the solution…</p>`;

    const { buffers, view } = this.guide;
    const differing = this.solution.filter(({ path, text }) => text !== buffers.text(path));
    const paths = inLessonOrder(
      differing.map(({ path }) => path),
      this.lesson.files,
    );
    const path = [this.chosen, view.file].find((one) => one && paths.includes(one)) ?? paths[0];
    if (!path) return html`<p class="empty">Your files match the solution.</p>`;

    const mine = buffers.text(path);
    const sides = [
      { label: mine === null ? 'Yours (no such file)' : 'Yours', text: mine ?? '' },
      { label: 'Solution', text: differing.find((file) => file.path === path)?.text ?? '' },
    ];
    return html`<div class="bar">${fileTabs(paths, path, (one) => (this.chosen = one))}</div>
      <diff-view .path=${path} .sides=${sides}></diff-view>`;
  }
}

customElements.define('solution-diff', SolutionDiff);
