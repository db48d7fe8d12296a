import { escapeHtml } from '../../shared/escape-html.ts';
import { renderDiff } from '../../shared/lesson/render-diff.ts';
import { codeBlock, type Linker } from '../../shared/lesson/render-markdown.ts';
import { renderPage } from '../../shared/lesson/render-page.ts';
import { courseOrder, describeLesson, isReference } from '../../shared/lesson/tracks.ts';
import type { Article, Course, FileChange, Lesson } from '../../shared/guide-protocol.ts';
import { checkpointOf, findStep, startOf } from '../course/course.ts';
import type { Files } from '../files.ts';
import { decodeText } from '../text.ts';
import type { Page } from './site-layout.ts';

const siteLink: Linker = (slug, anchor) => `../${slug}/${anchor ? `#${anchor}` : ''}`;

const FRONT_PAGE: Page = {
  slug: '',
  title: 'Learn service workers',
  body: `<div class="prose">
<h1>Learn service workers by building an issue tracker that works offline</h1>
<p>Each lesson teaches one idea. It asks you to predict what will happen, draws what does happen, and
sets you a task, with its answer folded away until you want it.</p>
<blockquote><p>This is the edition for reading. To do the lessons, with the editor, network switch,
inspector and checks that they mention, clone the project and run <code>npm start</code>.</p></blockquote>
</div>`,
};

export async function sitePages(course: Course): Promise<Page[]> {
  const { lessons, articles } = course;
  const chapters = await Promise.all(
    [...courseOrder(course), ...articles.filter(isReference)].map(async (page) =>
      'number' in page ? lessonPage(page, lessons[lessons.indexOf(page) - 1]) : articlePage(page),
    ),
  );
  const whole = chapters.map(({ body }) => forPaper(body)).join('\n');
  return [
    FRONT_PAGE,
    ...chapters.map((page, index) => ({
      ...page,
      body: page.body + pager(chapters[index - 1], chapters[index + 1]),
    })),
    { slug: 'print', title: 'The whole course', body: whole },
  ];
}

/** Paper cannot be unfolded, so help is open. Lessons share headings, so those lose their ids. */
function forPaper(body: string): string {
  return body
    .replace(/<details class="(help|part) /g, '<details open class="$1 ')
    .replace(/(<h\d) id="[^"]*"/g, '$1');
}

async function lessonPage(lesson: Lesson, previous?: Lesson): Promise<Page> {
  const { slug, title } = lesson;
  const start = await startOf(findStep(slug));
  const before: Files = previous
    ? await checkpointOf(findStep(previous.slug))
    : new Map<string, Buffer>();
  const handouts = changesBetween(before, start).map(
    ({ path, after }) =>
      `<details><summary><code>${escapeHtml(path)}</code></summary>${codeBlock(after.trimEnd(), path, path)}</details>`,
  );
  // A lesson with tasks shows its changes in their answers.
  const wholeChange = changesBetween(start, await checkpointOf(findStep(slug)));
  const body = `<article class="prose">
<p class="eyebrow">${describeLesson(lesson)}</p>
<h1>${escapeHtml(title)}</h1>
${renderPage(lesson, { link: siteLink })}
${handouts.length ? `<div class="handouts"><h2>Files that this lesson hands out</h2>${handouts.join('\n')}</div>` : ''}
${lesson.changes.length ? '' : `<h2>The whole change</h2>${wholeChange.map(renderDiff).join('')}`}
</article>`;
  return { slug, title, body };
}

/** The text files of `later` that are new or changed. */
function changesBetween(earlier: Files, later: Files): FileChange[] {
  return [...later].flatMap(([path, content]) => {
    const old = earlier.get(path);
    const after = old?.equals(content) ? null : decodeText(content);
    return after === null ? [] : [{ path, before: old?.toString() ?? null, after }];
  });
}

function articlePage(article: Article): Page {
  const { slug, title } = article;
  const text = renderPage(article, { link: siteLink });
  return {
    slug,
    title,
    body: `<article class="prose"><h1>${escapeHtml(title)}</h1>${text}</article>`,
  };
}

function pager(previous?: Page, next?: Page): string {
  const link = (page: Page | undefined, rel: string, label: string) =>
    page
      ? `<a rel="${rel}" href="${siteLink(page.slug)}">${label}: ${escapeHtml(page.title)}</a>`
      : '';
  return `<nav class="pager" aria-label="Previous and next">
${link(previous, 'prev', 'Previous')}${link(next, 'next', 'Next')}
</nav>`;
}
