import { html, nothing, type TemplateResult } from 'lit';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { courseOrder, isChallenge, nameOf } from '../../shared/lesson/tracks.ts';
import type { Guide } from '../core/guide.ts';
import { button } from '../ui/buttons.ts';
import { icon } from '../ui/icons.ts';
import { backToMyApp, challengeEntry } from './challenge-controls.ts';

export function lessonActions(guide: Guide, lesson: Lesson): TemplateResult {
  if (isChallenge(lesson) && lesson !== guide.current) return challengeEntry(guide, lesson);
  const isDone = guide.navigator.isDone(lesson);
  const catchUp = () => guide.view.showDialog('catch-up');
  return html`
    <button
      class="button ${isDone ? '' : 'primary'}"
      aria-disabled=${guide.checks.isRunning(lesson)}
      @click=${() => guide.check(lesson)}
    >
      Check my work
    </button>
    ${button(isChallenge(lesson) ? 'Start over' : 'Catch up', catchUp, 'quiet')}
    ${wayOn(guide, lesson, isDone)}
  `;
}

/** `from` is the lesson that the learner was last reading. */
export function articleActions(guide: Guide, from: Lesson, article?: Article): TemplateResult {
  const onward = article ? wayOn(guide, article, true) : nothing;
  const leadsThere = article && pageAfter(guide, article) === from;
  const back = html`<a class="button" href=${guideLink(from.slug)}>
    ${icon('left')} Back to ${nameOf(from).toLowerCase()}
  </a>`;
  return html`${leadsThere ? nothing : back} ${onward}`;
}

function pageAfter({ course }: Guide, page: Lesson | Article): Lesson | Article | undefined {
  const order = courseOrder(course);
  return order.find((_, index) => order[index - 1] === page);
}

function wayOn(guide: Guide, page: Lesson | Article, isPrimary: boolean): unknown {
  const style = isPrimary ? 'primary' : 'quiet';
  if (isChallenge(page)) return html`<span class="spacer"></span> ${backToMyApp(guide, style)}`;
  const next = pageAfter(guide, page);
  if (!next) return nothing;
  let label = 'Continue';
  if ('number' in next) label = 'number' in page ? 'Next lesson' : `Start lesson ${next.number}`;
  const moveOn = () => {
    const following = guide.nextLesson;
    if (next === following) void guide.navigator.enter(following);
  };
  return html`<span class="spacer"></span>
    <a class="button ${style}" href=${guideLink(next.slug)} @click=${moveOn}>
      ${label} ${icon('right')}
    </a>`;
}
