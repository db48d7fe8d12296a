// `npm run lesson`: lints lessons, and runs their starts, checkpoints and answers.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { describeResult } from '../../app/server/commands/check.ts';
import { findStep, listSteps } from '../../app/server/course/course.ts';
import { launchFirefox } from '../support/firefox.ts';
import { launchChromium } from './chromium.ts';
import { lintStep } from './lint.ts';
import { overlapping, runTrial, trialsOf } from './trials.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    firefox: { type: 'boolean' },
    busy: { type: 'boolean' },
    repeat: { type: 'string', default: '1' },
    lanes: { type: 'string', default: '3' },
  },
});
const numbers = positionals.filter((word) => /^\d+$/.test(word));
const words = positionals.filter((word) => !numbers.includes(word));
const steps =
  numbers.length > 0 ? numbers.map((number) => findStep(number)) : listSteps();

const trials = (await Promise.all(steps.map(trialsOf)))
  .flat()
  .filter(
    ({ name }) =>
      words.length === 0 || words.some((word) => name.includes(word)),
  );
if (trials.length === 0)
  throw new Error(`No run's name contains "${words.join('" or "')}".`);

let problems = 0;
for (const step of words.length === 0 ? steps : []) {
  for (const problem of await lintStep(step)) {
    console.log(`✗ ${step.number} lint: ${problem}`);
    problems++;
  }
}

for (let core = 0; options.busy && core < availableParallelism(); core++) {
  new Worker('for (;;);', { eval: true, execArgv: [] }).unref();
}

const browser = await (options.firefox ? launchFirefox() : launchChromium());
const runs = Array.from(
  { length: Number(options.repeat) },
  () => trials,
).flat();
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;
try {
  await overlapping(Number(options.lanes), runs, async (trial) => {
    const { results, problem } = await runTrial(trial, browser.openTab);
    const ms = results.reduce((sum, result) => sum + result.ms, 0);
    console.log(
      `${problem ? '✗' : '✓'} ${trial.step.number} ${trial.name} (${seconds(ms)})`,
    );
    if (problem) console.log(`    ${problem}`);
    if (problem) problems++;
    for (const result of runs.length === 1 ? results : []) {
      console.log(`  ${seconds(result.ms)} ${describeResult(result)}`);
    }
  });
} finally {
  await browser.close();
}
console.log(
  `\nRuns: ${runs.length}. Problems: ${problems}. Time: ${seconds(performance.now())}.`,
);
process.exit(problems > 0 ? 1 : 0);
