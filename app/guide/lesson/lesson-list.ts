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
            ${track.pages.map((page) => ('number' in page ? row(guide, page) : articleRow(guide, page)))}
          </ol>`;
      })}
      <div class="track"><h3>Reference</h3></div>
      <ul>
        ${references.map((article) => articleRow(guide, article))}
      </ul>
    </nav>`,
  };
}

function articleRow(guide: Guide, article: Article): TemplateResult {
  const isOpen = article === guide.article;
  return html`<li>
    <a href=${guideLink(article.slug)} aria-current=${isOpen && 'page'} ?autofocus=${isOpen}>
      <span class="number" aria-hidden="true">¶</span> ${article.title}
    </a>
  </li>`;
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
