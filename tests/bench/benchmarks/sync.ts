import { setTimeout as delay } from 'node:timers/promises';
import { interleave, quiet, timed } from '../harness/measure.ts';
import { atMost, none, under } from '../harness/report.ts';
import { keep, watchLongTasks } from '../harness/trackers.ts';
import { openSearch, pressAndWait } from './search.ts';

export const COMMENTS_PER_ISSUE = 0.5;
const HEAP_LOOK_MS = 100;
/** Half of what an inverted index took. */
const SEARCH_HEAP_MB = 186;

export async function sync({ browser, trackers, runs = 1 }) {
  const copy = async (issues) => {
    const tracker = await trackers.readyToKeep(issues, COMMENTS_PER_ISSUE);
    const sample = await browser.withTab((tab) => keepAndSearch(tab, tracker));
    await trackers.share(tracker, COMMENTS_PER_ISSUE);
    return sample;
  };
  const { small, large } = await interleave(
    { small: () => copy(10_000), large: () => copy(100_000) },
    { runs },
  );
  const all = (samples, figure) => samples.map((sample) => sample[figure]);
  const growth = (name, unit, figure, target) => ({
    ...{ name: `${name}, 100,000 issues`, unit, samples: all(large, figure), target },
    reference: { name: '10,000', samples: all(small, figure) },
  });
  return [
    growth('Sync time', 's', 'syncTime', atMost(12)),
    growth('Peak heap while syncing', 'MB', 'syncHeap', atMost(10)),
    growth('Peak heap while searching', 'MB', 'searchHeap', under(SEARCH_HEAP_MB, 'MB')),
    growth('First search to the count', 's', 'firstTime'),
    growth('Next search to the count', 'ms', 'nextTime'),
    {
      name: 'Peak page heap, 10,000 issues',
      unit: 'MB',
      samples: all(small, 'pageHeap'),
      target: under(100, 'MB'),
    },
    {
      name: 'Tasks over 50 ms while syncing',
      unit: 'tasks',
      samples: [all([...small, ...large], 'longTasks').flat().length],
      target: none,
    },
  ];
}

async function keepAndSearch(tab, tracker) {
  const readHeap = await tab.watchHeap();
  await tab.goto(tracker.listUrl);
  await tab.waitForText('.results-count', 'issues');
  await quiet();
  const longTasks = await watchLongTasks(tab);
  const syncing = await withPeakHeap(readHeap, () => keep(tab, tracker));
  const first = await withPeakHeap(readHeap, () => openSearch(tab));
  await tab.run(() => document.querySelector('[type=search]').select());
  const next = await withPeakHeap(readHeap, () => pressAndWait(tab, 'q'));
  return {
    syncTime: syncing.time,
    syncHeap: syncing.total,
    firstTime: first.time,
    nextTime: next.time,
    searchHeap: Math.max(first.total, next.total),
    pageHeap: Math.max(syncing.page, first.page, next.page),
    longTasks: await longTasks(),
  };
}

async function withPeakHeap(readHeap, work) {
  const peak = { page: 0, total: 0 };
  const finished = timed(work);
  for (;;) {
    const time = await Promise.race([finished, delay(HEAP_LOOK_MS)]);
    const { page, total } = await readHeap();
    peak.page = Math.max(peak.page, page);
    peak.total = Math.max(peak.total, total);
    if (time) return { time, ...peak };
  }
}
