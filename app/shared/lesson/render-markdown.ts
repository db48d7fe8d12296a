// Free of the DOM and of Lit, because the reader site's build runs it in Node.
import { lexer, Marked, type Token } from 'marked';
import { escapeHtml } from '../escape-html.ts';
import { codeFrame, highlightLines } from './highlight.ts';
import { isPicture, renderPicture } from './pictures.ts';

/** Gives the address of a lesson or an article, or of a heading in one. */
export type Linker = (slug: string, anchor?: string) => string;

export const guideLink: Linker = (slug, anchor) => (anchor ? `#/${slug}/${anchor}` : `#/${slug}`);

/** Renders the page named `slug`. Raw HTML stays text, apart from `<kbd>`. */
export function renderMarkdown(markdown: string, slug: string): string {
  return markdownRenderer(slug, guideLink).parse(markdown, { async: false });
}

/** One renderer serves one page, whose headings it keeps apart. `edit` draws an `edit` fence. */
export function markdownRenderer(
  slug: string,
  link: Linker,
  edit: (index: number) => string = () => '',
): Marked {
  const uses = new Map<string, number>();
  return new Marked({
    hooks: {
      // Inline code is an inline block, and a line could otherwise break between it and its comma.
      postprocess: (html) =>
        html.replace(/<code>[^<]*<\/code>[,.:;?)]+/g, '<span class="unbroken">$&</span>'),
    },
    renderer: {
      html: ({ text }) => (/^<\/?kbd>$/.test(text) ? text : escapeHtml(text)),
      // Marked would pass on whatever follows an inline <script> or <pre> unescaped.
      text: (token) => ('escaped' in token && token.escaped ? escapeHtml(token.text) : false),

      code({ text, lang = '' }) {
        const [language = '', name] = lang.split(/\s+/);
        if (isPicture(language)) return renderPicture(language, text);
        if (language === 'edit') return edit(Number(name));
        if (name !== 'example') return codeBlock(text, language, name);
        // An example is about something else, so there is no use in copying it.
        return codeFrame('code-block example', 'Example', highlightLines(text, language));
      },

      heading({ tokens, depth }) {
        const name = anchorOf(plainText(tokens));
        const count = uses.get(name) ?? 0;
        uses.set(name, count + 1);
        const id = count ? `${name}-${count}` : name;
        const text = this.parser.parseInline(tokens);
        const href = escapeHtml(link(slug, id));
        return `<h${depth} id="${id}"><a href="${href}">${text}</a></h${depth}>\n`;
      },

      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^https?:\/\//.test(href)) {
          return `<a href="${escapeHtml(href)}" target="_blank" rel="noreferrer">${text}</a>`;
        }
        if (!href.startsWith('#')) return text;
        const [page = slug, anchor] = href.startsWith('#/')
          ? href.slice(2).split('/')
          : [slug, href.slice(1)];
        return `<a href="${escapeHtml(link(page, anchor))}">${text}</a>`;
      },
    },
  });
}

/** An article is for looking things up, so its sections are listed before the first of them. */
export function withContents(markdown: string): string {
  const blocks = lexer(markdown);
  const headings = blocks.filter((block) => block.type === 'heading' && block.depth === 2);
  const list = headings.map((heading) => {
    const title = plainText([heading]);
    return `- [${title}](#${anchorOf(title)})\n`;
  });
  return blocks
    .map((block) => (block === headings[0] ? `${list.join('')}\n${block.raw}` : block.raw))
    .join('');
}

export function codeBlock(code: string, language = '', file = ''): string {
  const title = `<span>${escapeHtml(file)}</span>
<button type="button" class="button quiet small" data-copy aria-live="polite">Copy</button>`;
  return codeFrame('code-block', title, highlightLines(code, language));
}

function plainText(tokens: Token[]): string {
  return tokens
    .map((token) => {
      if ('tokens' in token && token.tokens) return plainText(token.tokens);
      return 'text' in token ? String(token.text) : '';
    })
    .join('');
}

/** The same anchor that GitHub gives a heading. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
