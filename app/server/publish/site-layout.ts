import { escapeHtml } from '../../shared/escape-html.ts';
import { isReference, tracksOf } from '../../shared/lesson/tracks.ts';
import type { Article, Course, Lesson } from '../../shared/guide-protocol.ts';

export interface Page {
  /** The page's folder. The front page has none. */
  slug: string;
  title: string;
  /** HTML. */
  body: string;
}

/** Every address is relative, so the site runs from any folder. */
export function renderDocument(course: Course, { slug, title, body }: Page): string {
  const root = slug ? '../' : './';
  const contents = renderContents(course, root, slug);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · Offline codelab</title>
<link rel="icon" href="${root}icon.svg">
<link rel="stylesheet" href="${root}reader.css">
<script defer src="${root}reader.js"></script>
</head>
<body>
<header class="masthead">
<a class="home" href="${root}"><img src="${root}icon.svg" alt="">Offline codelab</a>
<span class="badge" role="status" data-worker="${root}sw.js" hidden></span>
<a class="button" href="${root}tracker/">Finished tracker</a>
</header>
<div class="page">
${slug ? `<main>${body}</main>${contents}` : `<main>${body}${contents}</main>`}
</div>
</body>
</html>
`;
}

function renderContents(course: Course, root: string, open: string): string {
  const item = (page: Lesson | Pick<Article, 'slug' | 'title'>) => {
    const title = `<span class="spacer">${escapeHtml(page.title)}</span>`;
    const label =
      'number' in page
        ? `<span class="number">${page.number}</span> ${title} <small>${page.minutes} min</small>`
        : `<span class="number" aria-hidden="true">¶</span> ${title}`;
    const current = page.slug === open ? ' aria-current="page"' : '';
    return `<li><a href="${root}${page.slug}/"${current}>${label}</a></li>`;
  };
  const tracks = tracksOf(course).map(
    ({ name, minutes, pages }) =>
      `<div class="track"><h2>${name}</h2>${minutes} min</div><ol>${pages.map(item).join('\n')}</ol>`,
  );
  return `<nav class="lesson-list" aria-label="Course">
${tracks.join('\n')}
<div class="track"><h2>Reference</h2></div>
<ul>${course.articles.filter(isReference).map(item).join('\n')}
${item({ slug: 'print', title: 'The whole course, to print' })}</ul>
</nav>`;
}
