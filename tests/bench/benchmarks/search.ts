import { build } from 'rolldown';
import { packagePath } from '../../../app/server/paths.ts';
import { interleave, quiet } from '../harness/measure.ts';
import { none, usuallyWithin } from '../harness/report.ts';
import { hostFiles } from '../harness/static-app.ts';
import { watchLongTasks } from '../harness/trackers.ts';

const ISSUES = 10_000;
const COMMENTS_PER_ISSUE = 2;
/** Every key of each is a sample. They find nearly everything at first, and little at the end. */
const QUERIES = ['cache error', 'cafe version', 'request exception', '离线 file'];
const KEY_GAP_MS = 60;
const FRAME_MS = 16.7;
/** A first search reads the whole repository before it has a count. */
const COUNT_DEADLINE_MS = 120_000;

export async function search({ browser, trackers, runs = 2 }) {
  const tracker = await trackers.kept(ISSUES, COMMENTS_PER_ISSUE);
  const scanHost = await hostScan(tracker);
  const scanTab = await browser.newTab();
  await scanTab.goto(scanHost.url);
  await scanTab.run(() => globalThis.scans.load());
  const tab = await browser.newTab();
  await tab.goto(tracker.listUrl);
  await openSearch(tab);
  await quiet();

  const longTasks = await watchLongTasks(tab);
  const queryOf = (round) => QUERIES[round % QUERIES.length];
  const rounds = await interleave(
    {
      typed: (round) => type(tab, queryOf(round)),
      plain: (round) => scan(scanTab, 'plain', queryOf(round)),
      prepared: (round) => scan(scanTab, 'prepared', queryOf(round)),
    },
    { runs: runs * QUERIES.length, warmUps: 1 },
  );
  const tasks = await longTasks();
  await Promise.all([tab.close(), scanTab.close(), scanHost.close()]);

  const all = (name, figure) => rounds[name].flat().map((key) => key[figure]);
  if (all('typed', 'found').join() !== all('plain', 'found').join()) {
    throw new Error('The tracker and the scan found different numbers of issues.');
  }
  const row = { name: 'Keystroke to results, 10,000', unit: 'ms', samples: all('typed', 'time') };
  return [
    {
      ...row,
      reference: { name: 'plain scan', samples: all('plain', 'time') },
      target: usuallyWithin(FRAME_MS, 'ms'),
    },
    { ...row, reference: { name: 'scan of folded text', samples: all('prepared', 'time') } },
    { name: 'Tasks over 50 ms while typing', unit: 'tasks', samples: [tasks.length], target: none },
  ];
}

/** Makes a first search, which loads the repository's text. */
export async function openSearch(tab) {
  await tab.waitForText('.results-count', 'issues');
  await tab.run(() => document.querySelector('[type=search]').focus());
  await pressAndWait(tab, 'z');
}

async function type(tab, query) {
  await tab.send('Page.bringToFront');
  await tab.run(() => document.querySelector('[type=search]').select());
  await quiet();
  const keys = [];
  for (const key of query) {
    // A space changes no results, so there is nothing to time.
    if (key === ' ') await tab.press(key);
    else keys.push(await pressAndWait(tab, key));
    await new Promise((resolve) => setTimeout(resolve, KEY_GAP_MS));
  }
  return keys;
}

export async function pressAndWait(tab, key) {
  await tab.run(watchNextKey);
  await tab.press(key);
  return tab.run(() => globalThis.results, null, COUNT_DEADLINE_MS);
}

/** From the key's event until the count, and the rows that it counts, are in the document. */
function watchNextKey() {
  const status = () => document.querySelector('.results-count').textContent;
  globalThis.results = (async () => {
    const key = await new Promise((resolve) =>
      addEventListener('keydown', resolve, { once: true }),
    );
    await globalThis.until(() => status().includes('Searching'));
    const [count] = await globalThis.until(() => /^[\d,]+/.exec(status().trim()));
    const found = Number(count.replaceAll(',', ''));
    let changedAt = performance.now();
    const rows = new MutationObserver(() => (changedAt = performance.now()));
    const anyChange = { subtree: true, childList: true, characterData: true };
    rows.observe(document.querySelector('.results'), anyChange);
    await new Promise(requestAnimationFrame);
    rows.disconnect();
    return { time: changedAt - key.timeStamp, found };
  })();
}

async function scan(tab, kind, query) {
  await tab.send('Page.bringToFront');
  await quiet();
  const typedSoFar = [...query].map((_, index) => query.slice(0, index + 1));
  return tab.run(
    ([name, texts]) =>
      texts.map((text) => {
        const began = performance.now();
        const found = globalThis.scans[name](text);
        return { time: performance.now() - began, found };
      }),
    [kind, typedSoFar.filter((text) => !text.endsWith(' '))],
  );
}

async function hostScan({ repository, issues }) {
  const threads = Array.from({ length: issues }, (_, index) => {
    const { title, body } = repository.issue(index + 1);
    return { title, body, comments: repository.comments(index + 1) };
  });
  const input = packagePath('tests/bench/references/scan.ts');
  const { output } = await build({ input, tsconfig: false, write: false });
  return hostFiles(
    new Map([
      ['index.html', Buffer.from('<script type="module" src="scan.js"></script>')],
      ['scan.js', Buffer.from(output[0].code)],
      ['threads.json', Buffer.from(JSON.stringify(threads))],
    ]),
  );
}
