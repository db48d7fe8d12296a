import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { limitMarks, limitNesting } from './syntax/limits.ts';
import { lineBreaks } from './syntax/line-breaks.ts';
import { maths } from './syntax/maths.ts';
import { taskLines } from './syntax/task-lines.ts';

/** GitHub-flavoured Markdown as HTML. It includes the author's own tags, so it is not yet safe. */
export function toHtml(markdown: string): string {
  return micromark(limitNesting(markdown), {
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    extensions: [gfm(), lineBreaks, maths, limitMarks],
    // The sanitiser prefixes every id, so footnotes need no prefix of their own.
    htmlExtensions: [gfmHtml({ clobberPrefix: '' }), taskLines],
  });
}
