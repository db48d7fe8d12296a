import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { copyCode } from '../lesson/copy-code.ts';
import { renderMarkdown } from '../../shared/lesson/render-markdown.ts';
import { describeLesson, stepsOf } from '../../shared/lesson/tracks.ts';
import { button, iconButton } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import './presenter.css';
import {
  PresenterChannel,
  stepOnKey,
  type Direction,
  type PresenterMessage,
  type Showing,
} from './presenter-channel.ts';
import { Stopwatch } from './stopwatch.ts';

/** The instructor's second window: notes and timers for whatever the presenter view shows. */
class PresenterNotes extends GuideElement {
  readonly #channel = new PresenterChannel();
  readonly #showing = signal<Showing>();
  readonly #step = (direction: Direction) => this.#channel.tell({ type: 'step', direction });
  readonly #lessonTime = new Stopwatch();
  readonly #totalTime = new Stopwatch();

  constructor() {
    super();
    this.listen(window, 'keydown', (event: KeyboardEvent) => stepOnKey(event, this.#step));
    this.listen(this.#channel, 'message', ({ data }: MessageEvent<PresenterMessage>) => {
      if (data.type !== 'showing') return;
      if (data.slug !== this.#showing.value?.slug) this.#lessonTime.reset();
      this.#showing.value = data;
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    document.title = 'Notes · Offline codelab';
    this.#channel.tell({ type: 'ask' });
  }

  protected override render(): TemplateResult {
    const showing = this.#showing.value;
    const { course } = this.guide;
    const page = [...stepsOf(course), ...course.articles].find(
      ({ slug }) => slug === showing?.slug,
    );
    if (!showing || !page) {
      return html`<main class="empty">
        <h1>Instructor notes</h1>
        <p>Choose Present in the guide. Its notes will appear here.</p>
      </main>`;
    }
    const lesson = 'number' in page ? page : undefined;
    const planned = (lesson?.minutes ?? Infinity) * 60;
    const isOver = this.#lessonTime.seconds > planned;
    const watches = [this.#lessonTime, this.#totalTime];
    const toggle = () => watches.forEach((watch) => watch.toggle());
    const notes = page.notes || 'This page has no notes.';
    return html`
      <header class="row wrap">
        <div role="timer" aria-label="This lesson" class=${isOver ? 'danger' : ''}>
          <strong>${clock(this.#lessonTime.seconds)}</strong>
          ${lesson ? `${isOver ? 'over' : 'of'} ${clock(planned)}` : 'on this page'}
        </div>
        <div role="timer" aria-label="In all">
          <strong>${clock(this.#totalTime.seconds)}</strong> in all
        </div>
        <span class="spacer"></span>
        ${button(this.#totalTime.isPaused ? 'Resume' : 'Pause', toggle)}
        ${button('Reset', () => watches.forEach((watch) => watch.reset()))}
      </header>
      <main class="prose" tabindex="0" @click=${copyCode}>
        <p class="eyebrow">${lesson && describeLesson(lesson)}</p>
        <h1>${page.title}</h1>
        ${guard([page], () => unsafeHTML(renderMarkdown(notes, page.slug)))}
      </main>
      <footer class="row wrap">
        <p class="spacer">
          <strong>On screen: ${showing.title}</strong><br />
          ${showing.next ? `Next: ${showing.next}` : 'This is the last slide.'}
        </p>
        ${iconButton('left', 'Previous slide', () => this.#step(-1), '')}
        ${iconButton('right', 'Next slide', () => this.#step(1), '')}
      </footer>
    `;
  }
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

customElements.define('presenter-notes', PresenterNotes);
