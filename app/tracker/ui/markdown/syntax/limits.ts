// Anyone can post an issue, and the parser's work grows with the square of a paragraph's marks and
// of a list's depth. Past these limits marks are plain text, so that no post can freeze the page.
import { codes } from 'micromark-util-symbol';
import type { Construct, Extension } from 'micromark-util-types';

/** About a thousand marks, or several hundred lines, in one paragraph. */
const MAX_PARAGRAPH_EVENTS = 4000;
const DEEP_NESTING = /^(?:[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])[ \t])){100}/gm;
const ZERO_WIDTH_SPACE = '\u200b';

const markAsText: Construct = {
  tokenize(effects, ok, nok) {
    if (this.events.length < MAX_PARAGRAPH_EVENTS) return nok;
    return (code) => {
      effects.enter('data');
      effects.consume(code);
      effects.exit('data');
      return ok;
    };
  },
};

const MARKS = [codes.asterisk, codes.underscore, codes.tilde, codes.rightSquareBracket];

export const limitMarks: Extension = {
  text: Object.fromEntries(MARKS.map((code) => [code, markAsText])),
};

export function limitNesting(markdown: string): string {
  return markdown.replace(DEEP_NESTING, `$&${ZERO_WIDTH_SPACE}`);
}
