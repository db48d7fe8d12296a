import type { Texts } from '../../types/checker.ts';
import { codeMark, type Suspect } from './suspect.ts';

/** How many lines of code away the learner's new code may be. */
const NEARBY = 3;

/**
 * Finds a statement of the lesson's start that the solution does without, and that is still there
 * beside the learner's new code. It is often valid code, so nothing else would point at it.
 */
export function findLeftovers(learner: Texts, start: Texts, solution: Texts): Suspect[] {
  return Object.entries(learner).flatMap(([file, text]) => {
    const [mine, before, after] = [codeOf(text), codeOf(start[file]), codeOf(solution[file])];
    const count = (lines: Line[], { code }: Line) => lines.filter((it) => it.code === code).length;
    const isNew = (line: Line) => count(mine, line) > count(before, line);
    const leftover = mine.find(
      (line, index) =>
        /\w.*;$/.test(line.code) &&
        count(before, line) > 0 &&
        count(mine, line) > count(after, line) &&
        mine.slice(Math.max(index - NEARBY, 0), index + NEARBY + 1).some(isNew),
    );
    if (!leftover) return [];
    const { line } = leftover;
    const message = `${file}:${line} is still as it was when this lesson began: should your new code replace it?`;
    return { file, line, weight: 'possible', message, ran: [codeMark(file, 0)] };
  });
}

interface Line {
  line: number;
  code: string;
}

function codeOf(text = ''): Line[] {
  return text
    .split('\n')
    .map((code, index) => ({ line: index + 1, code: code.trim() }))
    .filter(({ code }) => code && !/^(\/[/*]|\*|import )/.test(code));
}
