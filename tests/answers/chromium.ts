// Playwright attaches to every frame and worker and follows every request, and a run of the checks
// makes hundreds of them. The checks need only a tab, so this opens one without it.
import { startChromium } from '../support/devtools.ts';

const FLAGS = [
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-back-forward-cache',
  '--disable-dev-shm-usage',
  '--disable-ipc-flooding-protection',
];

/** A new tab costs a process, and an old one collects the workers of finished runs. */
const RUNS_PER_TAB = 8;

/** A browser for many runs of the checks. Each tab has storage of its own, which stays in memory. */
export async function launchChromium() {
  const { client, close } = await startChromium(FLAGS);
  const spare = [];

  async function newTab() {
    const context = await client.send('Target.createBrowserContext');
    const { targetId } = await client.send('Target.createTarget', {
      url: 'about:blank',
      ...context,
    });
    const { sessionId } = await client.send('Target.attachToTarget', {
      targetId,
      flatten: true,
    });
    return { context, sessionId, runs: 0 };
  }

  async function openTab(url) {
    const tab = spare.pop() ?? (await newTab());
    await client.send('Page.navigate', { url }, tab.sessionId);
    return async () => {
      if (++tab.runs < RUNS_PER_TAB) spare.push(tab);
      else await client.send('Target.disposeBrowserContext', tab.context);
    };
  }
  return { openTab, close };
}
