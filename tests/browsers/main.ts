// `npm run test:firefox` and `test:webkit`: every checkpoint, each challenge's start, and the
// tracker offline. Further arguments choose the tests whose names contain one of them.
import { writeFolder } from '../../app/server/files.ts';
import { listSteps } from '../../app/server/course/course.ts';
import { packagePath } from '../../app/server/paths.ts';
import { asUserError } from '../../app/server/user-error.ts';
import { runTrial, trialsOf } from '../answers/trials.ts';
import { launchFirefox } from '../support/firefox.ts';
import { startTracker } from '../support/tracker.ts';
import { pageOf } from './page.ts';
import { trackerScenarios } from './tracker.ts';
import { launchWebKit } from './webkit.ts';

const LAUNCHERS = { firefox: launchFirefox, webkit: launchWebKit };

/** A failure would start TypeScript, which is slow, and says the same for every browser. */
const NO_TYPE_CHECKER = { call: () => Promise.resolve([]) };

const [engine, ...words] = process.argv.slice(2);
const tests = [
  ...listSteps().map((step) => ({
    name: `checkpoint ${step.number}: ${step.slug}`,
    run: () => checkStage(step, 'checkpoint'),
  })),
  ...listSteps()
    .filter(({ base }) => base)
    .map((step) => ({
      name: `start ${step.number}: ${step.slug}`,
      run: () => checkStage(step, 'start'),
    })),
  ...Object.entries(trackerScenarios).map(([name, scenario]) => ({
    name: `tracker: ${name}`,
    run: () => playScenario(name, scenario),
  })),
].filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
if (tests.length === 0) giveUp(`No test's name contains "${words.join('" or "')}".`);

const browser = await LAUNCHERS[engine]().catch((error) =>
  giveUp(asUserError(error)?.message ?? error),
);
console.log(browser.name);
let failed = 0;
for (const { name, run } of tests) {
  const start = performance.now();
  const error = await run().catch((error) => error);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${error ? '✗' : '✓'} ${name} (${seconds} s)`);
  if (!error) continue;
  failed++;
  console.log(error.message.replace(/^/gm, '    '));
}
await browser.close();
console.log(`\n${tests.length - failed} passed, ${failed} failed`);
process.exit(failed > 0 ? 1 : 0);

async function checkStage(step, stage) {
  const trial = (await trialsOf(step)).find(({ name }) => name === stage);
  const { problem } = await runTrial(trial, browser.openTab, NO_TYPE_CHECKER);
  if (problem) throw new Error(problem);
}

async function playScenario(name, scenario) {
  const window = await browser.openWindow();
  const tracker = await startTracker({ folder: '/issues/', issues: [] });
  try {
    await scenario(pageOf(window), tracker);
  } catch (error) {
    error.message += await saveScreenshot(window, name).catch(() => '');
    throw error;
  } finally {
    await tracker.stop();
    await window.close();
  }
}

async function saveScreenshot(window, name) {
  const folder = packagePath('test-results', engine);
  const picture = Buffer.from(await window.screenshot(), 'base64');
  await writeFolder(folder, new Map([[`${name.replace(/\W+/g, '-')}.png`, picture]]));
  return `\nA screenshot is in ${folder}.`;
}

function giveUp(reason) {
  console.error(reason);
  process.exit(2);
}
