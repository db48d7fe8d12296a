import { html, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { Lesson } from '../../shared/guide-protocol.ts';
import { icon } from '../ui/icons.ts';
import { closeModal, type Modal } from '../ui/modal.ts';
import '../styles/lesson-list.css';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { tracksOf } from '../../shared/lesson/tracks.ts';

export function lessonsDialog(guide: Guide): Modal {
  const { lessons, articles } = guide.course;
  const { passed } = guide.state.progress;
  const closeOnLink = ({ target }: Event) => (target as Element).closest('a') && closeModal();
  return {
    heading: 'Lessons',
    shape: 'drawer',
    body: html`<nav class="lesson-list" aria-label="Course" @click=${closeOnLink}>
      ${tracksOf(lessons).map((track) => {
        const done = track.lessons.filter(({ slug }) => passed.includes(slug)).length;
        return html`<div class="track">
            <h3>${track.name}</h3>
            ${done} of ${track.lessons.length} passed · ${track.minutes} min
          </div>
          <ol>
            ${track.lessons.map((lesson) => row(guide, lesson))}
          </ol>`;
      })}
      <div class="track"><h3>Reference</h3></div>
      <ul>
        ${articles.map(({ slug, title }) => html`<li><a href=${guideLink(slug)}>${title}</a></li>`)}
      </ul>
    </nav>`,
  };
}

function row(guide: Guide, lesson: Lesson): TemplateResult {
  const isOpen = lesson === guide.lesson;
  const number = guide.state.progress.passed.includes(lesson.slug)
    ? html`<span class="number ok" role="img" aria-label="${lesson.number}, passed">
        ${icon('check')}
      </span>`
    : html`<span class="number">${lesson.number}</span>`;
  return html`<li>
    <a href=${guideLink(lesson.slug)} aria-current=${isOpen && 'page'} ?autofocus=${isOpen}>
      ${number}
      <span class="spacer">${lesson.title}</span>
      ${lesson === guide.current ? html`<span class="badge info">Workspace</span>` : null}
      <small>${lesson.minutes} min</small>
    </a>
  </li>`;
}
