import { check, expect, lasting, stillWorks, type Lab } from '../../app/lab/checks/api.ts';
import previous from '../13-reuse-files/checks.ts';

const SCRIPT = 'vendor/cache-report.js';
const REPORT = 'Made by the imported script';
const SEE = 'importscripts-fails-although-the-file-exists';

async function serveScript(lab: Lab): Promise<void> {
  await lab.server.answer(SCRIPT, { body: `self.cacheReport = async () => '${REPORT}';` });
}

/**
 * No page can stop a worker, so this one restarts itself as it activates: it loses its fetch
 * listeners and the imported global, and runs its top level again, with no second install.
 */
function restarting(worker: string): string {
  // The worker starts on the first line, so that its line numbers stay true.
  return `{ const start = () => { ${worker} \n};
    const stop = new AbortController();
    const listen = self.addEventListener.bind(self);
    self.addEventListener = (type, listener) => listen(type, listener, type === 'fetch' && stop);
    start();
    listen('activate', () => {
      stop.abort();
      delete self.cacheReport;
      self.addEventListener = listen;
      start();
    });
  }`;
}

export default [
  lasting('Imported code runs offline', async (lab) => {
    await serveScript(lab);
    const page = await lab.install();
    const wasFetched = (await lab.server.requests(SCRIPT)).length > 0;
    await lab.network('offline');
    const report = await page.fetch('report');
    const works = report.text.includes(REPORT);

    expect(works || !report.ok, {
      hint: `This check serves its own \`${SCRIPT}\`, and your answer for \`report\` did not come from it. Did you bundle or copy that script, in place of importing it?`,
      stronger: `Load it with \`importScripts('${SCRIPT}')\`, and answer with what \`cacheReport()\` gives.`,
    });
    expect(works || (await lab.server.requests('report')).length === 0, {
      hint: 'Offline, `report` failed, because your worker sent it to the server. Does `ownResponse` answer that path?',
      stronger:
        "In sw/own-responses.ts, import `report`, and add `if (path === 'report') return report();`.",
    });
    expect(works || wasFetched, {
      hint: `Offline, \`report\` failed, and your worker had not loaded \`${SCRIPT}\` by the end of its install. Is its first import inside the fetch event? That is too late.`,
      stronger: 'In sw/report.ts, move `importScripts` out of the function, to the top level.',
      see: SEE,
    });
    expect(works, {
      hint: `Your worker downloaded \`${SCRIPT}\`, and \`report\` still failed. Did you cache it and import it later? \`importScripts\` never looks in your caches.`,
      stronger:
        'Call `importScripts` at the top level of sw/report.ts, before `cacheReport()` is needed.',
      see: SEE,
    });
  }),

  check('It still runs after the worker is restarted', async (lab) => {
    await serveScript(lab);
    const worker = await (await fetch(lab.url('sw.js'))).text();
    await lab.server.answer('sw.js', { body: restarting(worker) });
    const page = await lab.install();
    await lab.network('offline');
    expect((await page.fetch('report')).text.includes(REPORT), {
      hint: "This check ran your worker's script afresh, as a browser does after stopping an idle worker, and then `report` failed. Do you import the script only in `install`? That event does not run again, and globals do not survive.",
      stronger: 'Call `importScripts` at the top level, which runs on every start.',
      see: SEE,
    });
  }),

  ...stillWorks(previous),
];
