import { storageName } from '../../../app/tracker/account/account.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { coldStart } from '../harness/cold-start.ts';
import { interleave } from '../harness/measure.ts';
import { atMost, faster } from '../harness/report.ts';
import { startFloor } from '../references/floor.ts';
import { trackerRoutes, underWorkbox } from '../references/workbox.ts';

export async function start({ browser, trackers, runs = 15 }) {
  const tracker = await trackers.withList();
  const workbox = await trackers.withList(withWorkboxWorker);
  const floor = await startFloor(browser, tracker);
  const samples = await interleave(
    {
      floor: () => coldStart(browser, floor),
      offline: () => coldStart(browser, tracker),
      workbox: () => coldStart(browser, workbox),
      lieFi: () => coldStart(browser, tracker, 'lie-fi'),
    },
    { runs, warmUps: 1 },
  );
  await floor.close();
  const row = (name, own, referenceName, reference, target) => ({
    ...{ name, unit: 'ms', samples: own, target },
    reference: { name: referenceName, samples: reference },
  });
  return [
    row('Cold offline start, 100 issues', samples.offline, 'the floor', samples.floor, atMost(1.4)),
    row('Cold offline start, 100 issues', samples.offline, 'Workbox', samples.workbox, faster),
    row('Cold start on lie-fi', samples.lieFi, 'offline', samples.offline, atMost(1.15)),
  ];
}

async function withWorkboxWorker({ files, apiUrl }) {
  const headers = { authorization: `token ${PRACTICE_TOKEN}` };
  const { id: userId } = await (await fetch(`${apiUrl}/user`, { headers })).json();
  return underWorkbox(files, trackerRoutes(storageName({ apiUrl, userId }, 'answers-v1')));
}
