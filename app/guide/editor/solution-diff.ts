import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import type { Lesson, WorkspaceFile } from '../../shared/guide-protocol.ts';
import { GuideElement } from '../ui/guide-element.ts';
import './diff-view.ts';
import { fileTabs, inLessonOrder } from './file-tabs.ts';

/** The learner's files beside a lesson's solution. It changes nothing. */
class SolutionDiff extends GuideElement {
  declare lesson: Lesson;
  readonly #solution = signal<WorkspaceFile[]>();
  readonly #error = signal('');
  readonly #chosen = signal('');

  override connectedCallback(): void {
    super.connectedCallback();
    this.guide.server.send('checkpoint', { step: this.lesson.slug, solved: true }).then(
      (files) => (this.#solution.value = files),
      (error: Error) => (this.#error.value = error.message),
    );
  }

  protected override render(): TemplateResult {
    if (this.#error.value) return html`<p class="empty" role="alert">${this.#error.value}</p>`;
    if (!this.#solution.value) return html`<p class="empty">Loading the solution…</p>`;

    const { buffers, view } = this.guide;
    const differing = this.#solution.value.filter(({ path, text }) => text !== buffers.text(path));
    const paths = inLessonOrder(
      differing.map(({ path }) => path),
      this.lesson.files,
    );
    const path = [this.#chosen.value, view.file, paths[0]].find(
      (one) => one && paths.includes(one),
    );
    if (!path) return html`<p class="empty">Your files match the solution.</p>`;

    const mine = buffers.text(path);
    const sides = [
      { label: mine === null ? 'Yours (no such file)' : 'Yours', text: mine ?? '' },
      { label: 'Solution', text: differing.find((file) => file.path === path)?.text ?? '' },
    ];
    return html`<div class="bar">${fileTabs(paths, path, (one) => (this.#chosen.value = one))}</div>
      <diff-view .path=${path} .sides=${sides}></diff-view>`;
  }
}

customElements.define('solution-diff', SolutionDiff);
