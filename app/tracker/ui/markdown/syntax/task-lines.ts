import type { HtmlExtension } from 'micromark-util-types';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    taskListCheck: 'taskListCheck';
  }
}

/** Notes each task box's line in the source, so that a click on the box can be traced back to it. */
export const taskLines: HtmlExtension = {
  enter: {
    taskListCheck({ start }) {
      this.tag(`<input type="checkbox" disabled="" data-line="${start.line}" `);
    },
  },
};
