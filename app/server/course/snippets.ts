import type { Files } from '../files.ts';

/** An empty fence that asks for code: ```ts file=sw.ts from="…" to="…" */
const SNIPPET = /^```(?!edit )(\w+) file=(\S+)(.*)\n\s*```$/gm;

/** Fills a lesson's empty snippet fences from its checkpoint, so that no code is typed twice. */
export function fillSnippets(markdown: string, checkpoint: Files): string {
  return markdown.replace(SNIPPET, (_fence, language: string, file: string, options: string) => {
    const source = checkpoint.get(file)?.toString();
    if (source === undefined)
      throw new Error(`A snippet names ${file}, which the checkpoint lacks.`);
    const lines = source.trimEnd().split('\n');
    const chosen = lines.slice(...chooseLines(lines, file, options));
    const margin = Math.min(...chosen.filter(Boolean).map(indentOf));
    const code = chosen.map((line) => line.slice(margin)).join('\n');
    return `\`\`\`${language} ${file}\n${code}\n\`\`\``;
  });
}

/** The range of lines that a fence's `from` and `to` options choose, ready for `slice`. */
export function chooseLines(lines: string[], file: string, options: string): [number, number] {
  const option = (name: string) => new RegExp(`\\b${name}="([^"]+)"`).exec(options)?.[1];
  const [from, to] = [option('from'), option('to')];
  if (from === undefined) return [0, lines.length];
  const matches = lines.flatMap((line, index) => (line.includes(from) ? [index] : []));
  const [first] = matches;
  if (first === undefined || matches.length > 1) {
    throw new Error(`"${from}" must match one line of ${file}, and matches ${matches.length}.`);
  }
  const last = to ? lines.findIndex((line, index) => index >= first && line.includes(to)) : first;
  if (last < 0) throw new Error(`"${to}" matches no line of ${file} after "${from}".`);
  return [first, endOfStatement(lines, last) + 1];
}

/** Solutions are formatted, so a statement runs through deeper lines to its closing bracket. */
function endOfStatement(lines: string[], start: number): number {
  const startLine = lines[start] ?? '';
  if (/^\s*(\/\/|\/\*|\*)/.test(startLine)) return endOfStatement(lines, start + 1);
  let end = start;
  for (const [offset, line] of lines.slice(start + 1).entries()) {
    if (!line) continue;
    const depth = indentOf(line) - indentOf(startLine);
    if (depth < 0 || (depth === 0 && !/^\s*([)\]}>`]|<\/)/.test(line))) break;
    end = start + 1 + offset;
  }
  return end;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
