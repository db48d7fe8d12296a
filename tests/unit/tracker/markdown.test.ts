import spec from 'commonmark-spec';
import { expect, test } from 'vitest';
import { routeFor, shortName } from '../../../app/tracker/ui/markdown/targets.ts';
import { toHtml } from '../../../app/tracker/ui/markdown/to-html.ts';

const context = { site: 'https://github.com', repo: 'practice/desk' };

/** GitHub differs on purpose here: it links bare addresses, and shows these tags as text. */
const GFM_DIFFERS = /<(script|style|textarea)\b|(^|[\s<])(https:\/\/|foo\S*@bar\.example)/i;

test('the CommonMark examples come out as specified, apart from line breaks', () => {
  const withoutBreaks = (html) => html.replace(/\s*(<br \/>|\n)\s*/g, '\n').replace(/\n+/g, '\n');
  const differing = spec.tests
    .map((example) => ({ ...example, markdown: example.markdown.replaceAll('→', '\t') }))
    .filter(({ markdown, html }) => {
      return withoutBreaks(toHtml(markdown)) !== withoutBreaks(html.replaceAll('→', '\t'));
    });
  expect(differing.filter(({ markdown }) => !GFM_DIFFERS.test(markdown))).toEqual([]);
  expect(differing.length).toBeLessThan(12);
});

test.each([
  ['[a](http://example.com/((((b)))))', '<a href="http://example.com/((((b))))">a</a>'],
  ['Set the <title> tag.', 'Set the &lt;title> tag.'],
  ['one\ntwo', 'one\n<br />two'],
  ['one\\\ntwo', 'one<br />\ntwo'],
  ['one  \ntwo', 'one  \n<br />two'],
  ['$\\{x\\}$', '<code>$\\{x\\}$</code>'],
  ['($a*b*c_1$)', '(<code>$a*b*c_1$</code>)'],
  ['$\\$4$', '<code>$\\$4$</code>'],
  ['$$\n\\{a\\} \\\\\nb\n$$', '<code>$$ \\{a\\} \\\\ b $$</code>'],
  ['$5 or **more**, $6', '$5 or <strong>more</strong>, $6'],
  ['$5-$6, *each*', '$5-$6, <em>each</em>'],
  ['$HOME`$`', '$HOME<code>$</code>'],
  ['Outer$Inner$', 'Outer$Inner$'],
])('%j', (markdown, html) => expect(toHtml(markdown)).toBe(`<p>${html}</p>`));

test.each([
  ['https://github.com/practice/desk/issues/26', '#26', '#/practice/desk/issues/26'],
  ['http://www.github.com/Practice/Desk/issues/26/', '#26', '#/Practice/Desk/issues/26'],
  [
    'https://github.com/a/b/issues/2#issuecomment-3',
    'a/b#2 (comment)',
    '#/a/b/issues/2#issuecomment-3',
  ],
  ['https://github.com/a/b/discussions/2', 'a/b#2', undefined],
  ['https://github.com/practice/desk/commit/a5c3785ed8d6', 'a5c3785', undefined],
  ['https://github.com/a/b/commit/a5c3785ed8d6', 'a/b@a5c3785', undefined],
  ['https://github.com/a/b/pull/2', 'a/b#2', '#/a/b/issues/2'],
  ['https://github.com/a/b/pull/2/files', undefined, undefined],
  ['https://example.com/a/b/issues/2', undefined, undefined],
])('%s is shown as %s', (address, name, route) => {
  expect(shortName(new URL(address), context)).toBe(name);
  expect(routeFor(new URL(address), context)).toBe(route);
});

test('marks and nesting past the limits stay as text', () => {
  const emphasis = toHtml(`${'*a '.repeat(2000)}${'b* '.repeat(2000)}\n\n*next*`);
  expect(emphasis.match(/<em>.*?<\/em>/g)).toEqual(['<em>next</em>']);
  const list = toHtml(`${'- '.repeat(2000)}deep`);
  expect(list.match(/<li>/g)).toHaveLength(100);
  expect(list).toContain('- deep');
});
