import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import '../checks/check-results.ts';
import type { Guide } from '../core/guide.ts';
import type { Route } from '../core/route.ts';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { catchUpOffer } from './catch-up.ts';
import { copyCode } from './copy-code.ts';
import './lesson.css';
import { guideLink, withContents } from '../../shared/lesson/render-markdown.ts';
import { renderPage } from '../../shared/lesson/render-page.ts';
import { describeLesson } from '../../shared/lesson/tracks.ts';

/** The lesson or article being read, and what the learner can do with it. */
class LessonPane extends GuideElement {
  #route?: Route;
  #lastLesson?: Lesson;
  /** Coming back from troubleshooting finds the lesson where it was left. */
  readonly #scrolls = new Map<unknown, number>();

  protected override render(): TemplateResult {
    const { guide } = this;
    const { lesson, article } = guide;
    const page = lesson ?? article;
    const remember = ({ target }: Event) => this.#scrolls.set(page, (target as Element).scrollTop);
    return html`
      ${lesson ? catchUpOffer(guide, lesson) : nothing}
      <div class="lesson-text" @click=${this.#clicked} @scroll=${remember}>
        <article class="prose">
          ${lesson ? html`<p class="eyebrow">${describeLesson(lesson)}</p>` : nothing}
          <h1 tabindex="-1">${page?.title ?? 'There is no such page'}</h1>
          ${lesson ? fileLinks(guide, lesson) : nothing} ${guard([page], () => text(page))}
        </article>
      </div>
      <check-results .guide=${guide}></check-results>
      <div class="lesson-actions">
        ${lesson ? lessonActions(guide, lesson) : wayBack(this.#lastLesson ?? guide.current)}
      </div>
    `;
  }

  #clicked(event: Event): void {
    copyCode(event);
    // A link to the present address fires no hashchange, but must still lead to its heading.
    const link = (event.target as Element).closest('a');
    if (link?.href === location.href) this.guide.replaceRoute(location.hash);
  }

  protected override updated(): void {
    const { route, lesson, article } = this.guide;
    if (route === this.#route || route.view !== 'page') return;
    const page = lesson ?? article;
    document.title = `${page?.title ?? 'No such page'} · Offline codelab`;

    const heading = route.anchor && this.querySelector(`#${CSS.escape(route.anchor)}`);
    if (heading) heading.scrollIntoView();
    else this.querySelector('.lesson-text')?.scrollTo({ top: this.#scrolls.get(page) ?? 0 });
    // After a link, the keyboard and a screen reader carry on from the new text.
    const start = heading ? heading.querySelector('a') : this.querySelector('h1');
    if (this.#route) start?.focus({ preventScroll: true });
    this.#route = route;
    this.#lastLesson = lesson ?? this.#lastLesson;
  }
}

function text(page?: Lesson | Article): unknown {
  if (!page) return html`<p>Check the address, or choose from Lessons.</p>`;
  const markdown = 'number' in page ? page.markdown : withContents(page.markdown);
  return unsafeHTML(renderPage({ ...page, markdown }));
}

function fileLinks({ view }: Guide, { files }: Lesson): TemplateResult {
  return html`<p class="lesson-files">
    You edit
    ${files.map(
      (file) =>
        html`<button class="button small" @click=${() => view.reveal({ file })}>${file}</button>`,
    )}
  </p>`;
}

function lessonActions(guide: Guide, lesson: Lesson): TemplateResult {
  const next = guide.neighbour(lesson, 1);
  const isDone = guide.navigator.isDone(lesson);
  const moveOn = () => {
    if (next && lesson === guide.current) void guide.navigator.enter(next);
  };
  return html`
    <button
      class="button ${isDone ? '' : 'primary'}"
      aria-disabled=${guide.checks.isRunning(lesson)}
      @click=${() => guide.check(lesson)}
    >
      Check my work
    </button>
    <button class="button quiet" @click=${() => guide.view.showDialog('catch-up')}>Catch up</button>
    <span class="spacer"></span>
    <a
      class="button ${isDone ? 'primary' : 'quiet'}"
      href=${guideLink(next?.slug ?? 'next')}
      @click=${moveOn}
    >
      ${next ? 'Next lesson' : 'What next'} ${icon('right')}
    </a>
  `;
}

function wayBack({ slug, number }: Lesson): TemplateResult {
  return html`<a class="button" href=${guideLink(slug)}
    >${icon('left')} Back to lesson ${number}</a
  >`;
}

customElements.define('lesson-pane', LessonPane);
