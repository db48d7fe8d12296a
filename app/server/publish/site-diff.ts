import { diffComm } from 'node-diff3';
import { escapeHtml, highlightLines } from '../../shared/lesson/highlight.ts';
import type { Files } from '../files.ts';
import { decodeText } from '../text.ts';

const CONTEXT_LINES = 3;

/** The text files of `after` that are new or changed since `before`. */
export function changedTexts(before: Files, after: Files): [path: string, text: string][] {
  return [...after].flatMap(([path, content]) => {
    const text = before.get(path)?.equals(content) ? null : decodeText(content);
    return text === null ? [] : [[path, text.trimEnd()]];
  });
}

/** A unified diff of each changed file, as HTML. */
export function renderDiffs(before: Files, after: Files): string {
  const diffs = changedTexts(before, after).map(([path, text]) => {
    const old = before.get(path)?.toString().trimEnd();
    return `<div class="code-block diff">
<div class="code-title">${escapeHtml(path)}${old === undefined ? ' (new)' : ''}</div>
<pre><code>${diffLines(path, old, text).join('')}</code></pre>
</div>`;
  });
  return diffs.join('\n');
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
