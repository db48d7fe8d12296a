import hljs from 'highlight.js/lib/core';
import * as languages from './languages.ts';

/** A pasted log can be far longer than is worth the wait. */
const MAX_LENGTH = 20_000;

for (const [name, language] of Object.entries(languages)) hljs.registerLanguage(name, language);
hljs.registerAliases(['shell', 'console'], { languageName: 'bash' });

export function highlight(code: HTMLElement): void {
  const { language = '' } = code.dataset;
  if (!hljs.getLanguage(language) || code.textContent.length > MAX_LENGTH) return;
  // highlight.js escapes the text, and adds only spans.
  code.innerHTML = hljs.highlight(code.textContent, { language, ignoreIllegals: true }).value;
}
