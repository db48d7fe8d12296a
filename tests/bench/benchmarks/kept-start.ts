import { coldStart, withColdStart } from '../harness/cold-start.ts';
import { interleave } from '../harness/measure.ts';
import { atMost } from '../harness/report.ts';
import { RARE_WORD } from '../harness/trackers.ts';
import { COMMENTS_PER_ISSUE } from './sync.ts';

const START_LIMITS = { '10,000': 1.25, '100,000': 1.5 };

export async function keptStart({ browser, trackers, runs = 9 }) {
  const list = await trackers.withList();
  const kept = (issues) => trackers.kept(issues, COMMENTS_PER_ISSUE);
  const [tiny, small, large] = [await kept(100), await kept(10_000), await kept(100_000)];
  const startAndSearch = (tracker) =>
    withColdStart(browser, tracker, 'offline', async (tab, start) => ({
      start,
      search: await tab.run(timeFirstSearch, RARE_WORD),
    }));
  const samples = await interleave(
    {
      list: () => coldStart(browser, list),
      100: () => coldStart(browser, tiny),
      '10,000': () => startAndSearch(small),
      '100,000': () => startAndSearch(large),
    },
    { runs, warmUps: 1 },
  );
  const row = (what, size, figure, name, reference, limit) => ({
    ...{ name: `${what}, ${size} kept`, unit: 'ms', target: atMost(limit) },
    samples: samples[size].map((sample) => sample[figure]),
    reference: { name, samples: reference },
  });
  return Object.entries(START_LIMITS).flatMap(([size, limit]) => [
    row('Cold offline start', size, 'start', '100 kept', samples[100], limit),
    row('Cold offline start', size, 'start', '100 assigned', samples.list, limit),
    row('First search to first rows', size, 'search', 'the app’s start', samples.list, 2),
  ]);
}

/** The word arrives with the focus, as if pasted, so the search gets no head start. */
async function timeFirstSearch(word) {
  const shown = globalThis.shown('.snippet');
  const field = document.querySelector('[type=search]');
  const began = performance.now();
  field.focus();
  field.value = word;
  field.dispatchEvent(new Event('input', { bubbles: true }));
  return (await shown) - began;
}
