import { escapeHtml } from '../../shared/escape-html.ts';
import { tracksOf } from '../../shared/lesson/tracks.ts';
import type { Course } from '../../shared/guide-protocol.ts';

export interface Page {
  /** The page's folder. The front page has none. */
  slug: string;
  title: string;
  /** HTML. */
  body: string;
}

/** Every address is relative, so the site runs from any folder. */
export function renderPage(course: Course, { slug, title, body }: Page): string {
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

function renderContents({ lessons, articles }: Course, root: string, open: string): string {
  const item = (slug: string, label: string) =>
    `<li><a href="${root}${slug}/"${slug === open ? ' aria-current="page"' : ''}>${label}</a></li>`;
  const tracks = tracksOf(lessons).map((track) => {
    const items = track.lessons.map(({ slug, number, title, minutes }) =>
      item(
        slug,
        `<span class="number">${number}</span> <span class="spacer">${escapeHtml(title)}</span> <small>${minutes} min</small>`,
      ),
    );
    return `<div class="track"><h2>${track.name}</h2>${track.minutes} min</div><ol>${items.join('\n')}</ol>`;
  });
  return `<nav class="lesson-list" aria-label="Course">
${tracks.join('\n')}
<div class="track"><h2>Reference</h2></div>
<ul>${articles.map(({ slug, title }) => item(slug, escapeHtml(title))).join('\n')}
${item('print', 'The whole course, to print')}</ul>
</nav>`;
}
