import {
  asciiAlphanumeric,
  markdownLineEnding,
  markdownLineEndingOrSpace,
} from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, Extension, State } from 'micromark-util-types';

/**
 * `$…$` hugs its content and stays on one line, so "$5 or $6" is not maths. `$$…$$` may have
 * spaces and several lines. Neither reaches across a backtick, which starts code.
 */
const formula: Construct = {
  tokenize(effects, ok, nok) {
    if (asciiAlphanumeric(this.previous)) return nok;
    let isDisplay = false;

    const take = (code: Code, next: State): State => {
      const type = markdownLineEnding(code) ? 'lineEnding' : 'codeTextData';
      effects.enter(type);
      effects.consume(code);
      effects.exit(type);
      return next;
    };
    const opened: State = (code) => {
      isDisplay = code === codes.dollarSign;
      if (isDisplay) return take(code, inside);
      return markdownLineEndingOrSpace(code) ? nok(code) : inside(code);
    };
    const inside: State = (code) => {
      if (code === codes.eof || code === codes.graveAccent) return nok(code);
      if (markdownLineEnding(code) && !isDisplay) return nok(code);
      if (code !== codes.dollarSign || this.previous === codes.backslash) return take(code, inside);
      if (isDisplay) return take(code, closing);
      return markdownLineEndingOrSpace(this.previous) ? nok(code) : take(code, closed);
    };
    const closing: State = (code) => (code === codes.dollarSign ? take(code, closed) : nok(code));
    const closed: State = (code) => {
      if (asciiAlphanumeric(code)) return nok(code);
      effects.exit('codeText');
      return ok(code);
    };
    return (code) => {
      effects.enter('codeText');
      return take(code, opened);
    };
  },
};

/** Maths is not typeset. It is shown as code, so that Markdown takes nothing out of its source. */
export const maths: Extension = { text: { [codes.dollarSign]: formula } };
