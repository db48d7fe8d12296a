import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { copyCode } from '../lesson/copy-code.ts';
import { guideLink, renderMarkdown } from '../../shared/lesson/render-markdown.ts';
import { describeLesson } from '../../shared/lesson/tracks.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import './presenter.css';
import {
  presenterChannel,
  stepOnKey,
  tell,
  type Direction,
  type PresenterMessage,
} from './remote.ts';
import { slidesOf, type Slide } from './slides.ts';

/** A long section shrinks through these, and scrolls if it still does not fit. */
const SCALES = [1, 0.92, 0.84, 0.76];

/** The course in large type, one section at a time. */
class PresenterView extends GuideElement {
  #slides: Slide[] = [];
  #shown?: Slide;

  constructor() {
    super();
    this.listen(window, 'resize', () => this.#fit());
    this.listen(window, 'keydown', (event: KeyboardEvent) => {
      if (event.key === 'Escape') location.hash = guideLink(this.#lesson.slug);
      else stepOnKey(event, (direction) => this.#step(direction));
    });
    this.listen(presenterChannel, 'message', ({ data }: MessageEvent<PresenterMessage>) => {
      if (data.type === 'ask') this.#announce();
      if (data.type === 'step') this.#step(data.direction);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#slides = this.guide.course.lessons.flatMap(slidesOf);
  }

  get #lesson(): Slide['lesson'] {
    return this.guide.lesson ?? this.guide.current;
  }

  get #sections(): Slide[] {
    return this.#slides.filter(({ lesson }) => lesson === this.#lesson);
  }

  get #slide(): Slide | undefined {
    const { route } = this.guide;
    return this.#sections[route.view === 'present' ? route.section - 1 : 0] ?? this.#sections[0];
  }

  get #stage(): HTMLElement | null {
    return this.querySelector('main');
  }

  protected override render(): TemplateResult {
    const slide = this.#slide;
    const lesson = this.#lesson;
    const isOpening = slide?.section === 1;
    return html`
      <main tabindex="0" @click=${copyCode}>
        <article class="prose ${isOpening ? 'opening' : ''}">
          <p class="eyebrow">
            ${isOpening ? describeLesson(lesson) : `Lesson ${lesson.number} · ${lesson.title}`}
          </p>
          <h1 aria-live="polite">${slide?.title}</h1>
          ${guard([slide], () => unsafeHTML(renderMarkdown(slide?.markdown ?? '', lesson.slug)))}
          ${isOpening ? agenda(this.#sections.slice(1)) : nothing}
        </article>
      </main>
      <footer>
        <a class="button quiet" href=${guideLink(lesson.slug)}>${icon('close')} Exit</a>
        <button class="button quiet" @click=${openNotes}>Notes and timer</button>
        <button
          class="button quiet"
          ?hidden=${!document.fullscreenEnabled}
          @click=${toggleFullScreen}
        >
          Full screen
        </button>
        <span class="spacer"></span>
        <button class="button quiet" aria-label="Previous section" @click=${() => this.#step(-1)}>
          ${icon('left')}
        </button>
        <span>${slide?.section} of ${this.#sections.length}</span>
        <button class="button quiet" aria-label="Next section" @click=${() => this.#step(1)}>
          ${icon('right')}
        </button>
      </footer>
    `;
  }

  protected override updated(): void {
    if (this.#slide === this.#shown) return;
    if (!this.#shown) this.#stage?.focus();
    this.#shown = this.#slide;
    this.#fit();
    this.#stage?.scrollTo({ top: 0 });
    this.#announce();
  }

  #neighbour(direction: Direction): Slide | undefined {
    return this.#slide && this.#slides[this.#slides.indexOf(this.#slide) + direction];
  }

  /** A clicker has no wheel, so the rest of a long section comes before the next one. */
  #step(direction: Direction): void {
    const stage = this.#stage;
    if (!stage) return;
    const before = stage.scrollTop;
    stage.scrollBy({ top: direction * stage.clientHeight * 0.8 });
    const slide = Math.abs(stage.scrollTop - before) < 1 && this.#neighbour(direction);
    if (slide) this.guide.replaceRoute(`#/present/${slide.lesson.slug}/${slide.section}`);
  }

  #fit(): void {
    const stage = this.#stage;
    for (const scale of SCALES) {
      this.style.setProperty('--scale', String(scale));
      if (stage && stage.scrollHeight <= stage.clientHeight) return;
    }
  }

  #announce(): void {
    const title = this.#slide?.title ?? '';
    tell({ type: 'showing', slug: this.#lesson.slug, title, next: this.#neighbour(1)?.title });
  }
}

function agenda(sections: Slide[]): TemplateResult {
  return html`<ol class="agenda">
    ${sections.map(({ title }) => html`<li>${title}</li>`)}
  </ol>`;
}

function openNotes(): void {
  window.open('#/notes', 'codelab-notes', 'width=560,height=720');
}

function toggleFullScreen(): Promise<void> {
  return document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
}

customElements.define('presenter-view', PresenterView);
