/**
 * Finds a task by its words and not by its position, so that a tick can be made in a later version
 * of the text and change nothing else in it.
 */
export interface Task {
  /** The task's line of Markdown, with its box empty. */
  line: string;
  /** Which of the identical lines it is, from 0, and how many there were. */
  index: number;
  count: number;
}

/** Both may follow the marks of lists and quotes. */
const BOX = /^([\s>*+\d.)-]*)\[[ \txX]\]/;
const FENCE = /^[\s>*+\d.)-]*(`{3,}(?!.*`)|~{3,})(.*)/;

/** The task on a line of `body`, counting from 1 as the Markdown parser does. */
export function taskAt(body: string, lineNumber: number): Task | undefined {
  const lines = linesOf(body);
  const line = withBox(lines[lineNumber - 1] ?? '', false).trimEnd();
  const identical = positionsOf(line, lines);
  const index = identical.indexOf(lineNumber - 1);
  return index < 0 ? undefined : { line, index, count: identical.length };
}

/** Returns undefined if the task is gone, or can no longer be told from an identical one. */
export function withTick(body: string, task: Task, done: boolean): string | undefined {
  const lines = linesOf(body);
  const identical = positionsOf(task.line, lines);
  if (identical.length !== task.count) return undefined;
  return lines
    .map((line, at) => (at === identical[task.index] ? withBox(line, done) : line))
    .join('');
}

export function wordsOf({ line }: Task): string {
  return line.replace(BOX, '').trim();
}

/** Each line keeps its ending, so that joining them gives the same text back. */
function linesOf(body: string): string[] {
  return body.split(/(?<=\n|\r(?!\n))/);
}

export function withBox(line: string, done: boolean): string {
  return line.replace(BOX, (box, marks: string) =>
    /x/i.test(box) === done ? box : `${marks}[${done ? 'x' : ' '}]`,
  );
}

/** Passes over fenced code, where a box is only text. */
function positionsOf(taskLine: string, lines: string[]): number[] {
  const positions: number[] = [];
  let openFence: string | undefined;
  for (const [at, line] of lines.entries()) {
    const [, fence, rest = ''] = FENCE.exec(line) ?? [];
    if (openFence) {
      if (fence?.startsWith(openFence) && !rest.trim()) openFence = undefined;
    } else if (fence) openFence = fence;
    else if (BOX.test(line) && withBox(line, false).trimEnd() === taskLine) positions.push(at);
  }
  return positions;
}
