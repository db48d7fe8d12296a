import { html, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { icon } from '../ui/icons.ts';
import { closeModal, type Modal } from '../ui/modal.ts';
import '../styles/lesson-list.css';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { isReference, tracksOf } from '../../shared/lesson/tracks.ts';

export function lessonsDialog(guide: Guide): Modal {
  const references = guide.course.articles.filter(isReference);
  const { passed } = guide.state.progress;
  const closeOnLink = ({ target }: Event) => (target as Element).closest('a') && closeModal();
  return {
    heading: 'Lessons',
    shape: 'drawer',
    body: html`<nav class="lesson-list" aria-label="Course" @click=${closeOnLink}>
      ${tracksOf(guide.course).map((track) => {
        const done = track.lessons.filter(({ slug }) => passed.includes(slug)).length;
        return html`<div class="track">
            <h3>${track.name}</h3>
            ${done} of ${track.lessons.length} passed · ${track.minutes} min
          </div>
          <ol>
            ${track.pages.map((page) => row(guide, page))}
          </ol>`;
      })}
      <div class="track"><h3>Reference</h3></div>
      <ul>
        ${references.map((article) => row(guide, article))}
      </ul>
    </nav>`,
  };
}

function row(guide: Guide, page: Lesson | Article): TemplateResult {
  const isOpen = page === guide.page;
  const label =
    'number' in page
      ? lessonLabel(guide, page)
      : html`<span class="number" aria-hidden="true">¶</span> ${page.title}`;
  return html`<li>
    <a href=${guideLink(page.slug)} aria-current=${isOpen && 'page'} ?autofocus=${isOpen}
      >${label}</a
    >
  </li>`;
}

function lessonLabel(guide: Guide, lesson: Lesson): TemplateResult {
  const number = guide.state.progress.passed.includes(lesson.slug)
    ? html`<span class="number ok" role="img" aria-label="${lesson.number}, passed">
        ${icon('check')}
      </span>`
    : html`<span class="number">${lesson.number}</span>`;
  return html`${number}
    <span class="spacer">${lesson.title}</span>
    ${lesson === guide.current ? html`<span class="badge info">Workspace</span>` : null}
    <small>${lesson.minutes} min</small>`;
}
