import { buildLearnerApp } from '../../../app/server/build/learner-app.ts';
import { checkSources } from '../../../app/server/checks/headless.ts';
import { checkpointOf, findStep, listLessons, startOf } from '../../../app/server/course/course.ts';
import { BackgroundChecker } from '../../../app/server/types/background-checker.ts';
import { typeScriptTexts } from '../../../app/server/types/texts.ts';
import { interleave, median, quiet, timed } from '../harness/measure.ts';
import { atMost, under } from '../harness/report.ts';
import { hostFiles, install, reloadThroughWorker } from '../harness/static-app.ts';

/** Its app is the one of middling size: the core track, complete. */
const REFERENCE_LESSON = 'cache-then-network';

export async function checks({ browser, runs = 1 }) {
  const steps = listLessons();
  const host = await hostFiles(new Map());
  const sources = await checkpointOf(findStep(REFERENCE_LESSON));
  host.files = (await buildLearnerApp(sources, `${host.url}api`)).files;

  const bare = async (tab) => {
    host.network.setMode('online');
    await browser.forget(host.url);
    await quiet();
    return timed(async () => {
      await install(tab, host.url);
      host.network.setMode('offline');
      await reloadThroughWorker(tab, host.url);
    });
  };
  // The guide keeps its type checker running, so this one is started before any clock.
  const checker = new BackgroundChecker();
  await checker.check(typeScriptTexts(sources));
  const stepOf = (round) => steps[round % steps.length];
  const timeOn = (filesOf, mustPass) => (round) =>
    browser.withTab(async (tab) => {
      const step = stepOf(round);
      const { time, passed } = await timeVerdict(tab, step, await filesOf(step), checker);
      if (passed !== mustPass) throw new Error(`${step.slug} got the wrong verdict.`);
      return { step, time };
    });
  const samples = await interleave(
    {
      passing: timeOn(checkpointOf, true),
      failing: timeOn(startOf, false),
      bare: () => browser.withTab(bare),
    },
    { runs: runs * steps.length, warmUps: 1 },
  );
  checker.close();
  await host.close();

  const rowsOf = (name, timings, rest) => {
    const byLesson = steps.map((step) =>
      median(timings.filter((run) => run.step === step).map(({ time }) => time)),
    );
    const slowest = Math.max(...byLesson);
    const { slug } = steps[byLesson.indexOf(slowest)];
    return [
      { name, unit: 's', samples: byLesson, ...rest },
      { name: `The slowest: ${slug}`, unit: 's', samples: [slowest] },
    ];
  };
  return [
    ...rowsOf('A lesson’s own checks, to the verdict', samples.passing, {
      reference: { name: 'install, offline reload', samples: samples.bare },
      target: atMost(8),
    }),
    ...rowsOf('A failing run, to the hint', samples.failing, { target: under(2, 's') }),
  ];
}

/** From "Check my work" to the first failure, or to the last of the lesson's own checks. */
async function timeVerdict(tab, step, sources, checker) {
  await quiet();
  const began = performance.now();
  let ownLeft = 0;
  for await (const event of checkSources(step, sources, (url) => tab.goto(url), { checker })) {
    if (event.type === 'plan') ownLeft = event.checks.filter(({ earlier }) => !earlier).length;
    if (event.type === 'result' && (!event.result.passed || --ownLeft === 0)) {
      return { time: performance.now() - began, passed: event.result.passed };
    }
  }
  throw new Error(`${step.slug} gave no verdict.`);
}
