import { html, nothing } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { Lesson } from '../../shared/guide-protocol.ts';
import { modalButton, type Modal } from '../ui/modal.ts';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { isChallenge } from '../../shared/lesson/tracks.ts';
import { backToMyApp } from './challenge-controls.ts';

/** Shown above a lesson that the workspace is not ready for. */
export function catchUpOffer(guide: Guide, lesson: Lesson): unknown {
  const { current, navigator } = guide;
  const skipped = navigator.skipped.value;
  if (navigator.isBusy.value || isChallenge(lesson)) return nothing;
  if (isChallenge(current)) {
    return html`<div class="notice info">
      <p>
        <strong>You are only reading.</strong> Your workspace is on
        <a href=${guideLink(current.slug)}>challenge&nbsp;${current.number}</a>, and your own app is
        set aside.
      </p>
      ${backToMyApp(guide, 'small')}
    </div>`;
  }
  const jump = html`<button class="button small" @click=${() => navigator.jump(lesson, false)}>
    Jump to start
  </button>`;
  if (lesson !== current) {
    return html`<div class="notice info">
      <p>
        <strong>You are only reading.</strong> Your workspace is on
        <a href=${guideLink(current.slug)}>lesson&nbsp;${current.number}</a>. Bring it here, or jump
        to this lesson's starting code, which you can undo.
      </p>
      <button class="button small" @click=${() => navigator.enter(lesson)}>
        Continue with my code
      </button>
      ${jump}
    </div>`;
  }
  if (!skipped || navigator.isDone(skipped) || navigator.isDone(lesson)) return nothing;
  return html`<div class="notice info">
    <p>
      This builds on <a href=${guideLink(skipped.slug)}>lesson&nbsp;${skipped.number}</a>, which has
      not passed yet. You can start from working code instead.
    </p>
    ${jump}
    <button class="button small" @click=${() => (navigator.skipped.value = undefined)}>
      Keep my code
    </button>
  </div>`;
}

export function catchUpDialog(guide: Guide): Modal {
  const { current, lesson = current, navigator } = guide;
  const words = isChallenge(lesson) ? startOverWords(lesson) : catchUpWords(lesson);
  return {
    heading: words.heading,
    body: html`<p class="muted">${words.safety}</p>
      <div class="choice">
        <span><strong>The start</strong> ${words.start}</span>
        ${modalButton('Jump to start', () => navigator.jump(lesson, false))}
      </div>
      <div class="choice">
        <span><strong>The solution</strong> ${words.solution}</span>
        ${modalButton('Jump to solution', () => navigator.jump(lesson, true))}
      </div>`,
  };
}

type JumpWords = Record<'heading' | 'safety' | 'start' | 'solution', string>;

function catchUpWords({ number }: Lesson): JumpWords {
  return {
    heading: `Catch up with lesson ${number}`,
    safety:
      'Your files, with any unsaved edits, go into a backup first, so you can undo either jump.',
    start: 'Everything before this lesson is done.',
    solution: 'This lesson is done too.',
  };
}

function startOverWords({ number }: Lesson): JumpWords {
  return {
    heading: `Start challenge ${number} over`,
    safety:
      'Your work on it goes into a backup first, so you can undo either jump. Your own app is not affected.',
    start: 'The app has its fault again.',
    solution: 'This gives the answer away.',
  };
}
