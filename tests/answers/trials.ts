import { basename } from 'node:path';
import { checkSources } from '../../app/server/checks/headless.ts';
import { checkpointOf, startOf } from '../../app/server/course/course.ts';
import { readFolder } from '../../app/server/files.ts';
import { packagePath } from '../../app/server/paths.ts';
import { BackgroundChecker } from '../../app/server/types/background-checker.ts';
import { applyEdits, parseAnswer } from './overlay.ts';

/** Shared by every run of this process. It starts at the first failure that needs it. */
const sharedChecker = new BackgroundChecker();

/** Among a step's answers, this file names the hint that its start must get. */
const START_REASON = 'start.txt';

function stagesOf(step, hint) {
  return [
    {
      step,
      name: 'checkpoint',
      mustPass: true,
      sources: () => checkpointOf(step),
    },
    {
      step,
      name: 'start',
      hint,
      mustPass: false,
      sources: () => startOf(step),
    },
  ];
}

/** Every workspace that a step's checks must judge: its start, its checkpoint and its answers. */
export async function trialsOf(step) {
  const checkpoint = await checkpointOf(step);
  const answers = await readFolder(
    packagePath('tests/answers', basename(step.folder)),
  );
  const reason = parseAnswer(answers.get(START_REASON)?.toString() ?? '');
  answers.delete(START_REASON);
  return [
    ...stagesOf(step, reason.hint),
    ...[...answers].map(([file, content]) => {
      const { hint, edits } = parseAnswer(content.toString());
      const sources = () => applyEdits(checkpoint, edits);
      const name = basename(file, '.diff');
      return { step, name, hint, mustPass: name.startsWith('right-'), sources };
    }),
  ];
}

/** The result of each check that ran, with the milliseconds that it took. */
export async function runChecks(
  step,
  sources,
  openTab,
  sideLanes = 0,
  checker = sharedChecker,
) {
  const results = [];
  let last = performance.now();
  for await (const event of checkSources(step, sources, openTab, {
    sideLanes,
    checker,
  })) {
    if (event.type !== 'result') continue;
    results.push({ ...event.result, ms: performance.now() - last });
    last = performance.now();
  }
  return results;
}

/** Gives each result, and a `problem` unless the checks judged the trial as they must. */
export async function runTrial(trial, openTab, checker) {
  try {
    // Trials overlap, which fills the processors. Only checkpoints run as a learner's would.
    const sideLanes = trial.name === 'checkpoint' ? 2 : 0;
    const results = await runChecks(
      trial.step,
      await trial.sources(),
      openTab,
      sideLanes,
      checker,
    );
    return { results, problem: judge(trial, results) };
  } catch (error) {
    return { results: [], problem: error.message };
  }
}

function judge({ mustPass, hint }, results) {
  const failure = results.find(({ passed }) => !passed);
  if (!failure) return mustPass ? undefined : 'It passed, and must fail.';
  const got = `"${failure.name}" failed with: ${failure.hint}`;
  if (mustPass) return got;
  if (hint)
    return failure.hint.includes(hint)
      ? undefined
      : `It must get "${hint}". ${got}`;
  return failure === results[0] ? `It must build. ${got}` : undefined;
}

/** Runs spend much of their time waiting, so several at once cost little more than one. */
export async function overlapping(lanes, items, run) {
  const queue = items.values();
  await Promise.all(
    Array.from({ length: lanes }, async () => {
      for (const item of queue) await run(item);
    }),
  );
}
