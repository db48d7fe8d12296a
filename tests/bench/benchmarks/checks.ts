import { buildLearnerApp } from '../../../app/server/build/learner-app.ts';
import { checkSources } from '../../../app/server/checks/headless.ts';
import { checkpointOf, findStep, listLessons } from '../../../app/server/course/course.ts';
import { interleave, median, quiet, timed } from '../harness/measure.ts';
import { atMost } from '../harness/report.ts';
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
  const stepOf = (round) => steps[round % steps.length];
  const samples = await interleave(
    {
      lesson: (round) => browser.withTab((tab) => checkLesson(tab, stepOf(round))),
      bare: () => browser.withTab(bare),
    },
    { runs: runs * steps.length, warmUps: 1 },
  );
  await host.close();

  const byLesson = steps.map((step) =>
    median(samples.lesson.filter((run) => run.step === step).map(({ time }) => time)),
  );
  const slowest = Math.max(...byLesson);
  return [
    {
      name: 'One lesson’s checks',
      unit: 's',
      samples: byLesson,
      reference: { name: 'install, offline reload', samples: samples.bare },
      target: atMost(15),
    },
    {
      name: `The slowest: ${steps[byLesson.indexOf(slowest)].slug}`,
      unit: 's',
      samples: [slowest],
    },
  ];
}

/** The whole of "Check my work" on the checkpoint: the build, and the earlier lessons' checks too. */
async function checkLesson(tab, step) {
  const sources = await checkpointOf(step);
  await quiet();
  const time = await timed(async () => {
    for await (const { result } of checkSources(step, sources, (url) => tab.goto(url))) {
      if (result?.passed === false) throw new Error(`${step.slug}: ${result.hint}`);
    }
  });
  return { step, time };
}
