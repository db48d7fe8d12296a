import { expect, test } from 'vitest';
import { renderMarkdown, withContents } from '../../../app/shared/lesson/render-markdown.ts';
import { slidesOf } from '../../../app/guide/presenter/slides.ts';
import { renderPage } from '../../../app/shared/lesson/render-page.ts';
import { renderDiff } from '../../../app/shared/lesson/render-diff.ts';
import { buildSite } from '../../../app/server/publish/site.ts';

const withoutTags = (html) => html.replace(/<[^>]*>/g, '');

test('headings get the anchors that GitHub would give them', () => {
  const html = renderMarkdown("## Another project's `sw.js` worker\n## Café\n## Café", 'page');
  const ids = [...html.matchAll(/id="(.*?)"/g)].map(([, id]) => id);
  expect(ids).toEqual(['another-projects-swjs-worker', 'café', 'café-1']);
  expect(html).toContain('href="#/page/café-1"');
});

test('an article lists its sections after its introduction', () => {
  expect(withContents('Intro\n\n## One `a`\n\n### Deeper\n\n## Two\n')).toBe(
    'Intro\n\n- [One a](#one-a)\n- [Two](#two)\n\n## One `a`\n\n### Deeper\n\n## Two\n',
  );
});

test.each(['<b>bold</b>', 'Add a <script> tag, <b>', 'Use <code>a<b c</code>', '```\n<b>\n```'])(
  'HTML stays text in %j',
  (markdown) => expect(renderMarkdown(markdown, 'page')).not.toMatch(/<(b[ >]|script)/),
);

test('code is highlighted, keeps its text, and names its file', () => {
  const html = renderMarkdown('```ts sw.ts\nif (a) {\n\n  b();\n}\n```', 'page');
  expect(html).toContain('<span class="syntax-keyword">if</span>');
  expect(html).toContain('<span>sw.ts</span>');
  expect(withoutTags(/<code>.*<\/code>/s.exec(html)[0])).toBe('if (a) {\n\n  b();\n}\n');
});

test('a line of code cannot wrap just before its closing punctuation', () => {
  const html = renderMarkdown("```ts\nopen('a');\n```", 'page');
  expect(withoutTags(/<span class="unbroken">.*?<\/span>.*?<\/span>/.exec(html)[0])).toMatch(
    /a.*\);$/,
  );
});

test('a long boilerplate is folded where it has a button, and a short one never', () => {
  const page = (lines) => ({
    slug: 'page',
    track: 'core',
    markdown: '::: boilerplate Add\n```edit 0\n```\n:::\n',
    changes: [{ path: 'a.txt', before: null, after: 'x\n'.repeat(lines) }],
  });
  expect(renderPage(page(50), { canApply: true })).toMatch(/<\/details>.*Add this to my code/);
  expect(renderPage(page(50))).not.toContain('<details');
  expect(renderPage(page(5), { canApply: true })).not.toContain('<details');
});

test('slides break at headings, but not at one inside code', () => {
  const markdown = 'Intro\n\n## One\n\n```sh\n## comment\n```\n\n### Deeper\n\n## `Two`\n';
  const titles = slidesOf({ title: 'Lesson', markdown }).map(({ title }) => title);
  expect(titles).toEqual(['Lesson', 'One', 'Two']);
});

test('a diff shows the changed lines in their context, and folds the rest', () => {
  const file = (text) => text.split('').join('\n');
  const html = renderDiff({ path: 'a.txt', before: file('abcdefghij'), after: file('abcdefgXij') });
  const marked = html.replaceAll('<del>', '-').replaceAll('<ins>', '+');
  expect(withoutTags(marked).replaceAll('\n', '')).toBe('a.txt4 unchanged linesefg-h+Xij');
  expect(renderDiff({ path: 'a.txt', before: file('abc'), after: file('abc') })).toBe('');
});

test('every link within the reader site leads to a page, and to a heading on it', async () => {
  const site = await buildSite(new Map([['index.html', Buffer.from('')]]));
  const broken = [...site]
    .filter(([path]) => path.endsWith('.html'))
    .flatMap(([path, page]) =>
      [...String(page).matchAll(/<\w+ [^>]*(?:href|src)="(?!https?:)(.*?)"/g)].flatMap(
        ([, href]) => {
          const { pathname, hash } = new URL(href, `http://localhost/folder/${path}`);
          const target = site.get(
            pathname.replace('/folder/', '').replace(/(^|\/)$/, '$1index.html'),
          );
          const found = hash
            ? target?.includes(`id="${decodeURIComponent(hash.slice(1))}"`)
            : target;
          return found ? [] : [`${path}: ${href}`];
        },
      ),
    );
  expect(broken).toEqual([]);
});
