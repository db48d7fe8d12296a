import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { nameToEmoji } from 'gemoji';
import { bundleScript } from '../../../app/server/build/script.ts';
import { practiceClient } from '../../support/practice-client.ts';

/** A JSON array of real issues, which is no part of the project. */
const { RECORDED_ISSUES } = process.env;
const EXTENSIONS = ['autolink', 'footnotes', 'strikethrough', 'table', 'tagfilter'];
const CONTEXT = { site: 'https://github.com', repo: 'practice/desk' };

let renderer;

test.beforeEach(async ({ page }) => {
  renderer ??= await bundleScript('app/tracker/ui/markdown/render.ts', {
    format: 'iife',
    name: 'tracker',
  });
  await page.addScriptTag({ content: renderer });
});

/** The words of each post, as the tracker shows them. */
async function shownWords(page, posts) {
  const texts = await page.evaluate(
    ([posts, context]) =>
      posts.map((post) => {
        const shown = document.createElement('div');
        document.body.replaceChildren(shown);
        shown.append(window.tracker.renderMarkdown(post, context));
        for (const link of shown.querySelectorAll('a[title]')) {
          // A shortened address counts as the one that was written.
          if (/^(\S*#\d+( \(comment\))?|(\S+@)?[\da-f]{7})$/.test(link.text))
            link.text = link.title;
        }
        for (const placeholder of shown.querySelectorAll('.image-placeholder'))
          placeholder.remove();
        for (const details of shown.querySelectorAll('details')) details.open = true;
        return shown.innerText;
      }),
    [posts, CONTEXT],
  );
  return texts.map(words);
}

/** The words of each post, as cmark-gfm, GitHub's parser, has them. */
async function referenceWords(page, posts) {
  const flags = ['--unsafe', ...EXTENSIONS.flatMap((name) => ['--extension', name])];
  const texts = await page.evaluate(
    (pages) =>
      pages.map(
        (html) => new DOMParser().parseFromString(`<body>${html}`, 'text/html').body.textContent,
      ),
    posts.map((input) => execFileSync('cmark-gfm', flags, { input, encoding: 'utf8' })),
  );
  return texts.map(words);
}

async function expectReferenceWords(page, issues) {
  const bodies = [...new Set(issues.flatMap(({ body }) => body || []))];
  expect(bodies.length).toBeGreaterThan(0);
  const reference = await referenceWords(page, bodies);
  for (const [index, shown] of (await shownWords(page, bodies)).entries()) {
    expect.soft(shown, bodies[index].slice(0, 200)).toEqual(reference[index]);
  }
}

/** GitHub adds emoji, task boxes and alerts after cmark-gfm has run, so they are evened out. */
function words(text) {
  return (
    text
      .replace(/:([\w+-]+):/g, (written, name) =>
        Object.hasOwn(nameToEmoji, name) ? ' ' : written,
      )
      .replace(/\[x\]/gi, '')
      .replace(/\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]/g, (alert) => alert.toLowerCase())
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

test("the practice GitHub's issues show the words that cmark-gfm gives them", async ({ page }) => {
  test.skip(Boolean(spawnSync('cmark-gfm', ['--version']).error), 'cmark-gfm is not installed.');
  const { data } = await practiceClient().call('/issues?filter=all&state=all&per_page=100');
  await expectReferenceWords(page, data);
});

test('every recorded issue shows the words that cmark-gfm gives it', async ({ page }) => {
  test.skip(!RECORDED_ISSUES, 'Set RECORDED_ISSUES to a JSON array of GitHub issues.');
  await expectReferenceWords(page, JSON.parse(readFileSync(RECORDED_ISSUES, 'utf8')));
});

test('no tag, known or unknown, takes words with it', async ({ page }) => {
  const tags = `
    annotation-xml applet area audio base body button canvas col colgroup datalist desc dialog embed
    foreignObject form frame frameset head html iframe image link made-up marquee math meta meter mi
    noembed noframes noscript object optgroup option plaintext progress script select slot source
    String style svg table td template textarea thead title tr VIDEO video xmp`.match(/\S+/g);
  const posts = tags.flatMap((tag) => [
    `before <${tag}> inside\n\nafter`,
    `<${tag} a="b">\nbefore inside\n</${tag}>\n\nafter`,
  ]);
  posts.push('before <!-- unseen --> &lt;b inside <?unseen?> after');
  for (const [index, shown] of (await shownWords(page, posts)).entries()) {
    expect.soft(shown.join(' '), posts[index]).toMatch(/^(?!.*unseen).*before.*inside.*after$/);
  }
});

test('references are linked and shortened, and only whole emoji names are replaced', async ({
  page,
}) => {
  const commit = 'a5c3785ed8d6a35868bc169f07e40e889087fd2e';
  const post = [
    `GH-26 gh-27 HIGH-28 a/b@${commit} a/b@a5c3785 ${commit} @name_company me@a5c3785.example`,
    'https://github.com/practice/desk/issues/4#issuecomment-5 [named](https://github.com/a/b/issues/6)',
    'std::x::y 10:100:5 :+1::tada: (:x:)',
  ].join('\n');
  const { links, text } = await page.evaluate(
    ([post, context]) => {
      const shown = window.tracker.renderMarkdown(post, context);
      const links = [...shown.querySelectorAll('a')];
      return { links: links.map((a) => [a.text, a.getAttribute('href')]), text: shown.textContent };
    },
    [post, CONTEXT],
  );
  expect(links).toEqual([
    ['GH-26', '#/practice/desk/issues/26'],
    ['gh-27', '#/practice/desk/issues/27'],
    ['a/b@a5c3785', `https://github.com/a/b/commit/${commit}`],
    ['a/b@a5c3785', 'https://github.com/a/b/commit/a5c3785'],
    ['a5c3785', `https://github.com/practice/desk/commit/${commit}`],
    ['@name_company', 'https://github.com/name_company'],
    ['me@a5c3785.example', 'mailto:me@a5c3785.example'],
    ['#4 (comment)', '#/practice/desk/issues/4#issuecomment-5'],
    ['named', '#/a/b/issues/6'],
  ]);
  expect(text).toContain('std::x::y 10:100:5 👍🎉 (❌)');
});
