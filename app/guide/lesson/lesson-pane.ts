import { html, nothing, type TemplateResult } from 'lit';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { describeLesson, isChallenge } from '../../shared/lesson/tracks.ts';
import '../checks/check-results.ts';
import type { Guide } from '../core/guide.ts';
import type { Route } from '../core/route.ts';
import { button } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { catchUpOffer } from './catch-up.ts';
import { oldWorkerButton } from './challenge-controls.ts';
import { articleActions, lessonActions } from './lesson-actions.ts';
import './lesson.css';
import { PageText } from './page-text.ts';
import { showAnswersBox } from './show-answers.ts';

/** The lesson or article being read, and what the learner can do with it. */
class LessonPane extends GuideElement {
  #route?: Route;
  #lastLesson?: Lesson;
  /** Coming back from troubleshooting finds the lesson where it was left. */
  readonly #scrolls = new Map<unknown, number>();
  readonly #texts = new Map<Lesson | Article, PageText>();

  protected override render(): TemplateResult {
    const { guide } = this;
    const { lesson, article, page } = guide;
    const remember = ({ target }: Event) => this.#scrolls.set(page, (target as Element).scrollTop);
    return html`
      ${lesson ? catchUpOffer(guide, lesson) : nothing}
      <div class="lesson-text" @click=${this.#clicked} @scroll=${remember}>
        <article class="prose">
          ${lesson ? html`<p class="eyebrow">${describeLesson(lesson)}</p>` : nothing}
          <h1 tabindex="-1">${page?.title ?? 'There is no such page'}</h1>
          ${lesson ? lessonTools(guide, lesson) : nothing}
          ${page ? this.#textOf(page) : html`<p>Check the address, or choose from Lessons.</p>`}
        </article>
      </div>
      <check-results .guide=${guide}></check-results>
      <div class="lesson-actions bar foot">
        ${lesson ? lessonActions(guide, lesson) : articleActions(guide, this.#lastLesson ?? guide.current, article)}
      </div>
    `;
  }

  #textOf(page: Lesson | Article): PageText {
    const text =
      this.#texts.get(page) ?? Object.assign(new PageText(), { guide: this.guide, page });
    this.#texts.set(page, text);
    return text;
  }

  #clicked(event: Event): void {
    // A link to the present address fires no hashchange, but must still lead to its heading.
    const link = (event.target as Element).closest('a');
    if (link?.href === location.href) this.guide.replaceRoute(location.hash);
  }

  protected override updated(): void {
    const { route, lesson, page } = this.guide;
    if (route === this.#route || route.view !== 'page') return;
    document.title = `${page?.title ?? 'No such page'} · Offline codelab`;
    const isFirst = !this.#route;
    this.#route = route;
    this.#lastLesson = lesson ?? this.#lastLesson;
    const drawn = page ? this.#textOf(page).updateComplete : Promise.resolve();
    void drawn.then(() => this.#arrive(page, route.anchor, isFirst));
  }

  #arrive(page: unknown, anchor: string, isFirst: boolean): void {
    const heading = anchor && this.querySelector(`#${CSS.escape(anchor)}`);
    if (heading) heading.scrollIntoView();
    else this.querySelector('.lesson-text')?.scrollTo({ top: this.#scrolls.get(page) ?? 0 });
    // After a link, the keyboard and a screen reader carry on from the new text.
    const start = heading ? heading.querySelector('a') : this.querySelector('h1');
    if (!isFirst) start?.focus({ preventScroll: true });
  }
}

function lessonTools(guide: Guide, lesson: Lesson): unknown {
  const { view, showAnswers } = guide;
  // Naming the files to edit would say where a challenge's fault is.
  if (isChallenge(lesson)) return oldWorkerButton(guide, lesson);
  return html`<p class="lesson-files row wrap">
    You edit ${lesson.files.map((file) => button(file, () => view.reveal({ file }), 'small'))}
    <label class="row">${showAnswersBox(showAnswers)} Show answers</label>
  </p>`;
}

customElements.define('lesson-pane', LessonPane);
