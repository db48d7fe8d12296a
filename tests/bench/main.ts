import { cpus, loadavg, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { readRecordedIssues } from '../../app/practice-github/recorded-issues.ts';
import { UserError } from '../../app/server/user-error.ts';
import { checks } from './benchmarks/checks.ts';
import { keptStart } from './benchmarks/kept-start.ts';
import { launch } from './benchmarks/launch.ts';
import { save } from './benchmarks/save.ts';
import { search } from './benchmarks/search.ts';
import { size } from './benchmarks/size.ts';
import { start } from './benchmarks/start.ts';
import { sync } from './benchmarks/sync.ts';
import { update } from './benchmarks/update.ts';
import { launchChromium } from './harness/chromium.ts';
import { judge, table } from './harness/report.ts';
import { Trackers } from './harness/trackers.ts';

/** In the order that they run: `kept-start` uses the copies that `sync` has made. */
const BENCHMARKS = {
  start,
  size,
  update,
  launch,
  save,
  checks,
  search,
  sync,
  'kept-start': keptStart,
};
const NAMES = Object.keys(BENCHMARKS);
const USAGE = `Usage: npm run bench -- [NAME...] [--runs N] [--data FILE]

  NAME         ${NAMES.join(', ')}. All of them unless given
  --runs N     how many times to run each contender. Each benchmark has its own default
  --data FILE  a JSON array of GitHub issues to take bodies from. Made up unless given`;

// Exiting, unlike dying of a signal, takes the browser along.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

try {
  const options = await readOptions();
  if (options) await measure(options);
  else console.log(USAGE);
} catch (error) {
  console.error(error instanceof UserError ? error.message : error);
  process.exit(2);
}

async function measure({ names, runs, bodies }) {
  const [load] = loadavg();
  const browser = await launchChromium();
  const trackers = new Trackers(browser, bodies);
  const rows = [];
  // On exit, so that a run which fails or is interrupted still gives what it has measured.
  process.once('exit', () => rows.length > 0 && report(rows, browser.version, load, bodies));
  try {
    for (const name of names) {
      const began = performance.now();
      process.stderr.write(`${name}… `);
      rows.push(...(await BENCHMARKS[name]({ browser, trackers, runs })));
      console.error(`${Math.round((performance.now() - began) / 1000)} s`);
    }
  } finally {
    await Promise.all([browser.close(), trackers.close()]);
  }
}

function report(rows, browserVersion, load, bodies) {
  console.log(`\n${table(rows)}\n`);
  const verdicts = rows.filter(({ target }) => target).map((row) => judge(row).met);
  console.log(`${verdicts.filter(Boolean).length} of ${verdicts.length} targets met.`);
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, ` +
      `Node ${process.versions.node}, ${browserVersion}. Load at the start: ${load.toFixed(1)}. ` +
      `${bodies ? 'Recorded' : 'Made-up'} bodies.`,
  );
}

async function readOptions() {
  const { values, positionals } = parseCommandLine();
  if (values.help) return undefined;
  const unknown = positionals.find((name) => !NAMES.includes(name));
  if (unknown) throw new UserError(`There is no benchmark "${unknown}".\n\n${USAGE}`);
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs)) {
    throw new UserError(`--runs takes a whole number from 1 up, not "${values.runs}".`);
  }
  return {
    names: NAMES.filter((name) => positionals.length === 0 || positionals.includes(name)),
    runs: values.runs && Number(values.runs),
    bodies: values.data === undefined ? undefined : await readBodies(values.data),
  };
}

function parseCommandLine() {
  const options = { runs: { type: 'string' }, data: { type: 'string' }, help: { type: 'boolean' } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new UserError(`${error.message}\n\n${USAGE}`);
  }
}

async function readBodies(file) {
  const bodies = (await readRecordedIssues(file)).flatMap(({ body }) => body || []);
  if (bodies.length === 0) throw new UserError(`No issue in ${file} has a body. Use another file.`);
  return bodies;
}
