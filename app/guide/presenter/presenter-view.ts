import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { renderParts } from '../../shared/lesson/render-page.ts';
import { courseOrder, describeLesson, nameOf } from '../../shared/lesson/tracks.ts';
import { copyCode } from '../lesson/copy-code.ts';
import { button, iconButton } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import { LiveApp } from './live-app.ts';
import './presenter.css';
import {
  PresenterChannel,
  stepOnKey,
  type Direction,
  type PresenterMessage,
} from './presenter-channel.ts';
import { slidesOf, type Slide } from './slides.ts';
import { Tally, vote } from './vote.ts';

/** A long slide shrinks through these, and scrolls if it still does not fit. */
const SCALES = [1, 0.92, 0.84, 0.76, 0.68, 0.6];

const KINDS: Partial<Record<Slide['kind'], string>> = {
  live: 'Try it',
  task: 'Your turn',
  answer: 'The answer',
};

/** The course as slides, with the live app beside each experiment. */
class PresenterView extends GuideElement {
  readonly #channel = new PresenterChannel();
  readonly #app = new LiveApp();
  readonly #tally = new Tally();
  #slides: Slide[] = [];
  #shown?: Slide;

  constructor() {
    super();
    this.listen(window, 'resize', () => this.#fit());
    this.listen(window, 'keydown', (event: KeyboardEvent) => {
      if (event.key === 'Escape') location.hash = guideLink(this.#page.slug);
      else stepOnKey(event, (direction) => this.#step(direction));
    });
    this.listen(this.#channel, 'message', ({ data }: MessageEvent<PresenterMessage>) => {
      if (data.type === 'ask') this.#announce();
      if (data.type === 'step') this.#step(data.direction);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#app.guide = this.guide;
    const { course } = this.guide;
    this.#slides = [...courseOrder(course), ...course.challenges].flatMap(slidesOf);
  }

  get #page(): Slide['page'] {
    return this.#slides.find(({ page }) => page === this.guide.page)?.page ?? this.guide.current;
  }

  get #slidesOfPage(): Slide[] {
    const page = this.#page;
    return this.#slides.filter((slide) => slide.page === page);
  }

  get #slide(): Slide | undefined {
    const { route } = this.guide;
    const slides = this.#slidesOfPage;
    return slides[route.view === 'present' ? route.section - 1 : 0] ?? slides[0];
  }

  get #sheet(): HTMLElement | null {
    return this.querySelector('.slide');
  }

  protected override render(): TemplateResult {
    const slide = this.#slide;
    // The app is hidden rather than removed, so that it is as the instructor left it.
    this.#app.hidden = slide?.kind !== 'live';
    return html`
      <main>
        <div class="slide" tabindex="0" @click=${copyCode}>
          ${slide ? this.#renderSlide(slide) : nothing}
        </div>
        ${this.#app}
      </main>
      <footer class="row wrap">
        <a class="button quiet" href=${guideLink(this.#page.slug)}>${icon('close')} Exit</a>
        ${button('Notes and timer', openNotes, 'quiet')}
        ${document.fullscreenEnabled ? button('Full screen', toggleFullScreen, 'quiet') : nothing}
        <span class="spacer"></span>
        ${iconButton('left', 'Previous slide', () => this.#step(-1))}
        <span>${slide?.number} of ${this.#slidesOfPage.length}</span>
        ${iconButton('right', 'Next slide', () => this.#step(1))}
      </footer>
    `;
  }

  #renderSlide(slide: Slide): TemplateResult {
    const { page, kind, title } = slide;
    const content =
      'prediction' in slide
        ? vote(slide.prediction, page.slug, this.#tally, kind === 'result')
        : guard([slide], () =>
            unsafeHTML(renderParts(page, [{ kind: 'text', title, markdown: slide.markdown }])),
          );
    return html`<article class="prose" data-slide=${kind}>
      <p class="eyebrow">${eyebrow(slide)}</p>
      <h1 aria-live="polite">${withCode(title)}</h1>
      <div class="content">${content}</div>
    </article>`;
  }

  protected override updated(): void {
    const slide = this.#slide;
    if (slide === this.#shown) return;
    this.#shown = slide;
    // A field or a switch of the last slide would otherwise keep the arrow keys.
    if (!this.querySelector(':scope > footer :focus')) this.#sheet?.focus();
    if (slide?.kind === 'live' && 'number' in slide.page) {
      this.#app.show({ lesson: slide.page, edits: slide.edits });
    }
    this.#fit();
    this.#sheet?.scrollTo({ top: 0 });
    this.#announce();
  }

  #neighbour(direction: Direction): Slide | undefined {
    return this.#slide && this.#slides[this.#slides.indexOf(this.#slide) + direction];
  }

  /** A clicker has no wheel, so the rest of a long slide comes before the next one. */
  #step(direction: Direction): void {
    const sheet = this.#sheet;
    if (!sheet) return;
    const before = sheet.scrollTop;
    sheet.scrollBy({ top: direction * sheet.clientHeight * 0.8 });
    const slide = Math.abs(sheet.scrollTop - before) < 1 && this.#neighbour(direction);
    if (slide) this.guide.replaceRoute(`#/present/${slide.page.slug}/${slide.number}`);
  }

  #fit(): void {
    const sheet = this.#sheet;
    for (const scale of SCALES) {
      this.style.setProperty('--scale', String(scale));
      if (sheet && sheet.scrollHeight <= sheet.clientHeight) return;
    }
  }

  #announce(): void {
    const [title = '', next] = [this.#slide, this.#neighbour(1)].map(
      (slide) => slide && [KINDS[slide.kind], slide.title].filter(Boolean).join(': '),
    );
    this.#channel.tell({ type: 'showing', slug: this.#page.slug, title, next });
  }
}

function eyebrow({ page, kind }: Slide): string {
  if (!('number' in page)) return kind === 'title' ? 'Offline codelab' : page.title;
  if (kind === 'title') return describeLesson(page);
  return `${nameOf(page)} · ${KINDS[kind] ?? page.title}`;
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
