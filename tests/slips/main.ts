// `npm run test:slips`: makes beginners' slips in the checkpoints, checks each, and reports the
// share of the failing ones whose hint names the cause. See docs/writing-checks.md.
import { parseArgs } from 'node:util';
import { findStep, listLessons } from '../../app/server/course/course.ts';
import { launchChromium } from '../answers/chromium.ts';
import { overlapping, runChecks } from '../answers/trials.ts';
import { KINDS, pick, slipsOf } from './generate.ts';
import { namesTheCause } from './judge.ts';

const REQUIRED_SHARE = 0.95;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '36' },
    lanes: { type: 'string', default: '3' },
    kind: { type: 'string', default: '' },
    verbose: { type: 'boolean' },
  },
});
const [seed, count, lanes] = ['seed', 'count', 'lanes'].map((name) => {
  if (/^[1-9]\d*$/.test(options[name])) return Number(options[name]);
  throw new Error(`--${name} needs a whole number above 0, and got "${options[name]}".`);
});

const random = seededRandom(seed);
const all = [];
for (const step of positionals.length > 0 ? positionals.map(findStep) : listLessons()) {
  all.push(...(await slipsOf(step, random)).filter(({ kind }) => kind.includes(options.kind)));
}
const tally = Object.fromEntries(
  Object.keys(KINDS).map((kind) => [kind, { passed: 0, failed: 0, named: 0 }]),
);

const browser = await launchChromium();
try {
  await overlapping(lanes, sample(all), async (slip) => {
    const results = await runChecks(slip.step, slip.sources, browser.openTab).catch((error) => [
      { passed: false, hint: `The checks could not run: ${error.message}` },
    ]);
    const failure = results.find(({ passed }) => !passed);
    const isNamed = failure && namesTheCause(slip, failure.hint);
    tally[slip.kind][failure ? 'failed' : 'passed']++;
    if (isNamed) tally[slip.kind].named++;
    if (options.verbose || (failure && !isNamed)) {
      const summary = slip.summary.replace(/\s+/g, ' ').slice(0, 90);
      const mark = failure ? (isNamed ? '✓' : '✗') : '–';
      console.log(
        `${mark} ${slip.step.number} ${slip.file}:${slip.lines[0]} ${slip.kind}: ${summary}`,
      );
      console.log(`    ${failure?.hint ?? 'It passes the checks.'}`);
    }
  });
} finally {
  await browser.close();
}

console.table(tally);
const total = (column) => Object.values(tally).reduce((sum, row) => sum + row[column], 0);
const share = total('named') / total('failed');
console.log(
  `Seed ${seed}, drawn from ${all.length} slips: ${total('named')} of the ${total('failed')} that fail get a hint that ` +
    `names the cause (${(share * 100).toFixed(1)}%). Time: ${(performance.now() / 1000).toFixed(1)} s.`,
);
process.exit(share >= REQUIRED_SHARE ? 0 : 1);

/** The kinds take turns, so that the many possible misspellings do not crowd out the harder kinds. */
function sample(slips) {
  const pools = Object.keys(KINDS).map((kind) => slips.filter((slip) => slip.kind === kind));
  const drawn = [];
  while (drawn.length < Math.min(count, slips.length)) {
    for (const pool of pools.filter((pool) => pool.length > 0).slice(0, count - drawn.length)) {
      drawn.push(...pool.splice(pool.indexOf(pick(pool, random)), 1));
    }
  }
  // The type checker has less to do when one lesson's slips come together.
  return drawn.sort((a, b) => a.step.number - b.step.number);
}

/** A linear congruential generator. The first step spreads out seeds that are close together. */
function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
