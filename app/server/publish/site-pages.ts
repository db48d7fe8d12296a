import { escapeHtml } from '../../shared/escape-html.ts';
import { renderDiff } from '../../shared/lesson/render-diff.ts';
import { codeBlock, type Linker } from '../../shared/lesson/render-markdown.ts';
import { renderPage } from '../../shared/lesson/render-page.ts';
import {
  challengesAfter,
  courseOrder,
  describeLesson,
  isChallenge,
  isReference,
} from '../../shared/lesson/tracks.ts';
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
  const pages = [
    ...courseOrder(course),
    ...course.challenges,
    ...course.articles.filter(isReference),
  ];
  const chapters = await Promise.all(pages.map((page) => chapterOf(course, page)));
  const whole = chapters.map(({ body }, index) => forPaper(body, pages[index])).join('\n');
  return [
    FRONT_PAGE,
    ...chapters.map((page, index) => ({
      ...page,
      body: page.body + pager(chapters[index - 1], chapters[index + 1]),
    })),
    { slug: 'print', title: 'The whole course', body: whole },
  ];
}

/** Paper cannot be unfolded, so a lesson's help is open. A challenge keeps its secrets. */
function forPaper(body: string, page?: Lesson | Article): string {
  const open =
    page && isChallenge(page)
      ? body
      : body.replaceAll('<details class="help', '<details open class="help');
  // Lessons share headings, and one page may not repeat an id.
  return open.replace(/(<h\d) id="[^"]*"/g, '$1');
}

async function chapterOf(course: Course, page: Lesson | Article): Promise<Page> {
  const { slug, title } = page;
  const isStep = 'number' in page;
  const body = `<article class="prose">
${isStep ? `<p class="eyebrow">${describeLesson(page)}</p>` : ''}
<h1>${escapeHtml(title)}</h1>
${renderPage(page, { link: siteLink, challenges: challengesAfter(course, page) })}
${isStep ? await codeOf(page, course.lessons[course.lessons.indexOf(page) - 1]) : ''}
</article>`;
  return { slug, title, body };
}

/** The files that a reader has no editor to look at, and any change that the text does not show. */
async function codeOf(lesson: Lesson, previous?: Lesson): Promise<string> {
  const step = findStep(lesson.slug);
  const start = await startOf(step);
  // A challenge lists all of its files, since the new ones alone would say where the fault is.
  const before: Files = previous
    ? await checkpointOf(findStep(previous.slug))
    : new Map<string, Buffer>();
  const files = changesBetween(before, start).map(
    ({ path, after }) =>
      `<details><summary><code>${escapeHtml(path)}</code></summary>${codeBlock(after.trimEnd(), path, path)}</details>`,
  );
  const heading = isChallenge(lesson) ? 'The app’s files' : 'Files that this lesson hands out';
  const handouts = files.length
    ? `<div class="handouts"><h2>${heading}</h2>${files.join('\n')}</div>`
    : '';
  if (lesson.changes.length) return handouts;

  const diffs = changesBetween(start, await checkpointOf(step))
    .map(renderDiff)
    .join('');
  return isChallenge(lesson)
    ? `${handouts}<details class="part debrief"><summary>Show one solution</summary>${diffs}</details>`
    : `${handouts}<h2>The whole change</h2>${diffs}`;
}

/** The text files of `later` that are new or changed. */
function changesBetween(earlier: Files, later: Files): FileChange[] {
  return [...later].flatMap(([path, content]) => {
    const old = earlier.get(path);
    const after = old?.equals(content) ? null : decodeText(content);
    return after === null ? [] : [{ path, before: old?.toString() ?? null, after }];
  });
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
