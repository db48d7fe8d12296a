/** Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowels. Not Japanese voicing marks. */
const ACCENTS = /[\u0300-\u036f]|[\u05b0-\u05bd]|[\u064b-\u0652]/g;

/** Letters that Unicode does not take apart, and the quotes that keyboards substitute. */
const PLAIN: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i', ς: 'σ' },
  ...{ '‘': "'", '’': "'", '“': '"', '”': '"' },
};
const NOT_ASCII = /[\u0080-\uffff]/;
const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** Drops the differences that a search ignores: case, accents and character width. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(NOT_PLAIN, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC');
}

/** Folded runs between spaces. Chinese and Japanese need no more, as a term can match any part. */
export function wordsOf(text: string): string[] {
  return fold(text).match(/\S+/g) ?? [];
}

/** Finds these folded words one after another, in any letter case. */
export function patternFor(words: string[]): RegExp {
  const literal = (word: string) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp(words.map(literal).join('\\s+'), 'i');
}

/** The folded text, but only where a pattern that ignores case could not find its way alone. */
export function foldIfNeeded(text: string): string | undefined {
  if (!NOT_ASCII.test(text)) return undefined;
  const folded = fold(text);
  return folded === text.toLowerCase() ? undefined : folded;
}

/** Readers never see HTML comments: they hold templates' instructions and the outbox's ids. */
export function withoutHtmlComments(markdown: string): string {
  if (!markdown.includes('<!--')) return markdown;
  // Stopping at the last `-->` keeps many unclosed comments from taking quadratic time.
  const end = markdown.lastIndexOf('-->') + '-->'.length;
  return markdown.slice(0, end).replace(/<!--.*?-->/gs, ' ') + markdown.slice(end);
}
