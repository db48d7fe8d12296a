import { diffComm } from 'node-diff3';
import { escapeHtml } from '../escape-html.ts';
import type { FileChange } from '../guide-protocol.ts';
import { codeFrame, highlightLines } from './highlight.ts';

const CONTEXT_LINES = 3;

/** A unified diff, as HTML. */
export function renderDiff({ path, before, after }: FileChange): string {
  if (before === after) return '';
  const title = escapeHtml(path) + (before === null ? ' (new)' : '');
  return codeFrame('code-block diff', title, diffLines(path, before?.trimEnd(), after.trimEnd()));
}

function diffLines(path: string, old: string | undefined, text: string): string[] {
  // Highlighted whole, because a line's colours depend on the lines before it.
  const oldLines = old === undefined ? [] : highlightLines(old, path);
  const newLines = highlightLines(text, path);
  const parts = diffComm(old?.split('\n') ?? [], text.split('\n'));
  return parts.flatMap(({ common, buffer1: removed, buffer2: added }, index) => {
    if (!common) {
      return [
        ...oldLines.splice(0, removed.length).map((line) => `<del>${line}</del>`),
        ...newLines.splice(0, added.length).map((line) => `<ins>${line}</ins>`),
      ];
    }
    oldLines.splice(0, common.length);
    const same = newLines
      .splice(0, common.length)
      .map((line) => `<span class="same">${line}</span>`);
    const head = index === 0 ? 0 : CONTEXT_LINES;
    const hidden = same.length - head - (index === parts.length - 1 ? 0 : CONTEXT_LINES);
    if (hidden > 1) same.splice(head, hidden, `<span class="gap">${hidden} unchanged lines</span>`);
    return same;
  });
}
