import { css } from '@codemirror/lang-css';
import { html } from '@codemirror/lang-html';
import { javascript } from '@codemirror/lang-javascript';
import type { LanguageSupport } from '@codemirror/language';
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { escapeHtml } from '../escape-html.ts';

const LANGUAGES = new Map([
  ['ts', javascript({ typescript: true })],
  ['js', javascript()],
  ['json', javascript()],
  ['css', css()],
  ['html', html()],
  ['svg', html()],
]);

/** Lessons, the editor and diffs share these classes, which styles/code.css colours. */
export const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.tagName], class: 'syntax-keyword' },
  { tag: [tags.string, tags.regexp], class: 'syntax-string' },
  { tag: [tags.number, tags.bool, tags.null, tags.atom, tags.color], class: 'syntax-value' },
  { tag: [tags.typeName, tags.className, tags.attributeName], class: 'syntax-type' },
  { tag: [tags.variableName, tags.propertyName].map(tags.function), class: 'syntax-function' },
  { tag: tags.comment, class: 'syntax-comment' },
]);

/** A line may wrap after these tokens, which would leave a lone semicolon on the next one. */
const TOKEN_AND_CLOSERS = /<span class="syntax-(?:function|string|type)">[^<]*<\/span>[,;)\]]+/g;

/** Takes a file's name, or only its extension. */
export function languageOf(name: string): LanguageSupport | undefined {
  return LANGUAGES.get(name.slice(name.lastIndexOf('.') + 1));
}

/** Code as HTML, an element for each line, so that a long line can wrap under its own indent. */
export function highlightLines(code: string, language: string): string[] {
  const parser = languageOf(language)?.language.parser;
  let marked = parser ? '' : escapeHtml(code);
  if (parser) {
    const putText = (text: string, classes: string) => {
      marked += classes ? `<span class="${classes}">${escapeHtml(text)}</span>` : escapeHtml(text);
    };
    highlightCode(code, parser.parse(code), highlighter, putText, () => (marked += '\n'));
  }
  const indents = code.split('\n').map((line) => line.length - line.trimStart().length);
  return marked
    .replace(TOKEN_AND_CLOSERS, '<span class="unbroken">$&</span>')
    .split('\n')
    .map((line, index) => `<span class="line" style="--indent:${indents[index]}">${line}\n</span>`);
}

/** The frame of every block of code. `title` and `lines` are HTML. */
export function codeFrame(classes: string, title: string, lines: string[]): string {
  return `<div class="${classes}">
<div class="code-title">${title}</div>
<pre tabindex="0"><code>${lines.join('')}</code></pre>
</div>\n`;
}
