import { html, nothing, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { Lesson } from '../../shared/guide-protocol.ts';
import { button } from '../ui/buttons.ts';
import { modalButton, type Modal } from '../ui/modal.ts';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { isChallenge } from '../../shared/lesson/tracks.ts';
import { advise, notice } from '../ui/notice.ts';
import { backToMyApp } from './challenge-controls.ts';

/** Shown above a lesson that the workspace is not ready for. */
export function catchUpOffer(guide: Guide, lesson: Lesson): unknown {
  const { current, navigator } = guide;
  const skipped = navigator.skipped.value;
  if (navigator.isBusy.value || isChallenge(lesson)) return nothing;
  if (isChallenge(current)) {
    const text = html`Your workspace is on ${linkTo(current)}, and your own app is set aside.`;
    return advise('info', 'You are only reading.', text, backToMyApp(guide, 'small'));
  }
  const jump = button('Jump to start', () => navigator.jump(lesson, false), 'small');
  if (lesson !== current) {
    const text = html`Your workspace is on ${linkTo(current)}. Bring it here, or jump to this
    lesson's starting code, which you can undo.`;
    const enter = button('Continue with my code', () => navigator.enter(lesson), 'small');
    return advise('info', 'You are only reading.', text, enter, jump);
  }
  if (!skipped || navigator.isDone(skipped) || navigator.isDone(lesson)) return nothing;
  const text = html`This builds on ${linkTo(skipped)}, which has not passed yet. You can start from
  working code instead.`;
  const keep = button('Keep my code', () => (navigator.skipped.value = undefined), 'small');
  return notice('info', text, jump, keep);
}

function linkTo(lesson: Lesson): TemplateResult {
  const kind = isChallenge(lesson) ? 'challenge' : 'lesson';
  return html`<a href=${guideLink(lesson.slug)}>${kind}&nbsp;${lesson.number}</a>`;
}

export function catchUpDialog(guide: Guide): Modal {
  const { current, lesson = current, navigator } = guide;
  const choice = (place: 'start' | 'solution', meaning: string) =>
    html`<div class="choice">
      <span><strong>The ${place}</strong> ${meaning}</span>
      ${modalButton(`Jump to ${place}`, () => navigator.jump(lesson, place === 'solution'))}
    </div>`;
  if (isChallenge(lesson)) {
    return {
      heading: `Start challenge ${lesson.number} over`,
      body: html`<p class="muted">
          Your work on it goes into a backup first, so you can undo either jump. Your own app is not
          affected.
        </p>
        ${choice('start', 'The app has its fault again.')}
        ${choice('solution', 'This gives the answer away.')}`,
    };
  }
  return {
    heading: `Catch up with lesson ${lesson.number}`,
    body: html`<p class="muted">
        Your files, with any unsaved edits, go into a backup first, so you can undo either jump.
      </p>
      ${choice('start', 'Everything before this lesson is done.')}
      ${choice('solution', 'This lesson is done too.')}`,
  };
}
