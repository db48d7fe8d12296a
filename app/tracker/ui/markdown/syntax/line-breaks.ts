import { codes } from 'micromark-util-symbol';
import type { Construct, Extension } from 'micromark-util-types';

const lineBreak: Construct = {
  tokenize(effects, ok, nok) {
    // A backslash at the end of the line has made this break already.
    if (this.events.at(-1)?.[1].type === 'hardBreakEscape') return nok;
    return (code) => {
      effects.enter('hardBreakEscape');
      effects.enter('lineEnding');
      effects.consume(code);
      effects.exit('lineEnding');
      effects.exit('hardBreakEscape');
      return ok;
    };
  },
};

/** In issues and comments, unlike in files, GitHub keeps every line break of a paragraph. */
export const lineBreaks: Extension = {
  text: {
    [codes.lineFeed]: lineBreak,
    [codes.carriageReturn]: lineBreak,
    [codes.carriageReturnLineFeed]: lineBreak,
  },
};
