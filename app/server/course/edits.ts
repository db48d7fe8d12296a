import { diffIndices } from 'node-diff3';
import type { FileChange } from '../../shared/guide-protocol.ts';
import { readFolder } from '../files.ts';
import { checkpointOf, startOf, type Step } from './course.ts';
import { chooseLines } from './snippets.ts';

/** An empty fence that stands for a change: ```edit file=sw.ts from="…" to="…" stage=NAME */
const EDIT = /^```edit file=(\S+)(.*)\n\s*```$/gm;

/**
 * Works out what each of a lesson's `edit` fences changes, starting from where the one before left
 * the file. In the text that it returns, each fence holds the index of its change.
 */
export async function fillEdits(
  markdown: string,
  step: Step,
): Promise<{ text: string; changes: FileChange[] }> {
  const changes: FileChange[] = [];
  const start = await startOf(step);
  for (const [, path = '', options = ''] of markdown.matchAll(EDIT)) {
    const stage = /\bstage=([\w-]+)/.exec(options)?.[1];
    const source = stage ? readFolder(`${step.folder}/stages/${stage}`) : checkpointOf(step);
    const goal = (await source).get(path)?.toString().split('\n');
    if (!goal) {
      throw new Error(`An edit names ${path}, which the ${stage ?? 'checkpoint'} files lack.`);
    }
    const earlier = changes.findLast((change) => change.path === path);
    const before = earlier?.after ?? start.get(path)?.toString() ?? null;
    const after = takeChanges(before ?? '', goal, chooseLines(goal, path, options));
    if (after === before) throw new Error(`The edit "file=${path}${options}" changes nothing.`);
    changes.push({ path, before, after });
  }
  let index = 0;
  const text = markdown.replace(EDIT, () => `\`\`\`edit ${index++}\n\`\`\``);
  if (/^\s*```edit(?! \d+$)/m.test(text)) {
    throw new Error(
      'An edit fence must be empty, must not be indented, and must begin with file=.',
    );
  }
  return { text, changes };
}

/** Applies to `text` those of its differences from `goal` that fall in a range of goal's lines. */
function takeChanges(text: string, goal: string[], range: [number, number]): string {
  let [first, end] = range;
  // New code brings the comment above it, and the blank lines that set it apart.
  while (/^\s*(\/\/|\/\*|\*)/.test(goal[first - 1] ?? '')) first--;
  if (goal[first - 1] === '') first--;
  if (goal[end] === '') end++;

  const lines = text.split('\n');
  for (const { buffer1, buffer2 } of diffIndices(lines, goal).reverse()) {
    const [at, count] = buffer2;
    const added = goal.slice(Math.max(at, first), Math.min(at + count, end));
    const isInRange = count ? added.length > 0 : at >= first && at <= end;
    if (isInRange) lines.splice(...buffer1, ...added);
  }
  const changed = lines.join('\n');
  return changed === goal.join('\n')
    ? changed
    : changed.replace(/\n{3,}/g, '\n\n').replace(/\n*$/, '\n');
}
