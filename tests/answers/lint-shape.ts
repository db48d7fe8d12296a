import ts from 'typescript';
import { checkpointOf, startOf } from '../../app/server/course/course.ts';
import { readLesson } from '../../app/server/course/lessons.ts';
import { editsIn, parseParts } from '../../app/shared/lesson/parts.ts';

/** Shorter lines, such as `return response;`, turn up in any example. */
const TELLING_LENGTH = 30;

/** How a lesson falls short of the shape that docs/writing-lessons.md describes. */
export async function lintShape(step) {
  const lesson = await readLesson(step);
  const parts = parseParts(lesson.markdown);
  if (lesson.track === 'challenge') return challengeFaults(parts);
  return [
    ...missingParts(lesson, parts),
    ...printedAnswers(lesson, parts),
    ...brokenCode(lesson),
    ...(await missedChanges(lesson, step)),
  ].filter(Boolean);
}

function challengeFaults(parts) {
  const help = parts.flatMap((part) => part.help ?? []);
  const isHidden = ({ kind }) => kind === 'debrief';
  const shown = parts
    .filter((part) => !isHidden(part))
    .map(({ markdown }) => markdown);
  return [
    help.filter(({ kind }) => kind === 'hint').length < 2 &&
      'A challenge needs a task with two or more hints.',
    !parts.some(isHidden) && 'There is no debrief.',
    (editsIn(shown.join('\n')).length > 0 ||
      help.some(({ kind }) => kind === 'answer')) &&
      "A challenge's answer belongs in its debrief.",
  ].filter(Boolean);
}

function missingParts({ markdown }, parts) {
  const position = (name) => parts.findIndex(({ kind }) => kind === name);
  const tasks = parts.filter(({ kind }) => kind === 'task');
  return [
    position('predict') < 0 && 'There is no prediction.',
    !/^```(request|lifecycle)$/m.test(markdown) && 'There is no picture.',
    !tasks.length && 'There is no task.',
    tasks.length &&
      position('predict') > position('task') &&
      'The prediction must come before the first task.',
    position('remember') < 0 && 'There is no sentence to remember.',
    ...tasks.map(
      ({ title, help }) =>
        (help.map(({ kind }) => kind).join() !== 'nudge,outline,answer' ||
          !editsIn(help[2].markdown).length) &&
        `The task "${title}" needs a nudge, an outline, and an answer with an edit.`,
    ),
  ];
}

/** Looks for each answer's new lines in the code that is shown before the learner asks for it. */
function printedAnswers({ changes }, parts) {
  const problems = [];
  let shown = '';
  for (const part of parts) {
    const text = part.markdown ?? part.question;
    if (part.kind !== 'boilerplate' && editsIn(text).length) {
      problems.push('An edit belongs in an answer or in boilerplate.');
    }
    shown += [...text.matchAll(/^ *```[^]*?^ *```/gm)].join('\n');
    const edits = (part.help ?? []).flatMap(({ markdown }) =>
      editsIn(markdown),
    );
    for (const { before, after } of edits.map((index) => changes[index])) {
      const printed = after
        .split('\n')
        .map((line) => line.trim())
        .filter(
          (line) => line.length >= TELLING_LENGTH && !before?.includes(line),
        )
        .filter((line) => shown.includes(line));
      // One line can be an API's only spelling. Two are the answer.
      if (new Set(printed).size > 1) {
        problems.push(
          `The answer to "${part.title}" is printed outside its help: ${printed.join(' ')}`,
        );
      }
    }
  }
  return problems;
}

/** An edit that takes only some of a file's changes could cut a statement in half. */
function brokenCode({ changes }) {
  return changes.map(({ path, after }, index) => {
    if (!path.endsWith('.ts')) return false;
    const { diagnostics } = ts.transpileModule(after, {
      reportDiagnostics: true,
    });
    return (
      diagnostics.length > 0 &&
      `Edit ${index + 1} leaves ${path} with a syntax error.`
    );
  });
}

async function missedChanges({ changes }, step) {
  const files = await startOf(step);
  for (const { path, after } of changes) files.set(path, Buffer.from(after));
  const checkpoint = await checkpointOf(step);
  return [...new Set([...files.keys(), ...checkpoint.keys()])].map(
    (path) =>
      String(files.get(path)) !== String(checkpoint.get(path)) &&
      `The boilerplate and answers do not give the checkpoint's ${path}.`,
  );
}
