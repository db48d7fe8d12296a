import { findStep } from '../../../app/server/course/course.ts';
import { startWorkshop } from '../../../app/server/workshop.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { interleave, quiet, timed } from '../harness/measure.ts';
import { atMost } from '../harness/report.ts';
import { hostFiles, install, reloadThroughWorker } from '../harness/static-app.ts';
import { bareViteBuild } from '../references/bare-app.ts';

/** The last of the core track, whose app has Lit and Octokit in it. */
const LESSON = 'cache-then-network';

export async function save({ browser, runs = 7 }) {
  const folder = temporaryFolder();
  const workshop = await startWorkshop({ port: 0, workspace: folder.path });
  await workshop.workspace.goto(findStep(LESSON), true);
  await workshop.live.refresh();
  const host = await hostFiles(new Map());
  const bareTab = await browser.newTab();
  const guide = await browser.newTab();
  await guide.goto(`${workshop.origins.guide}/#/${LESSON}`);
  await guide.run(async () => {
    const tabs = () => [...document.querySelectorAll('editor-pane [role=tab]')];
    (
      await globalThis.until(() => tabs().find((tab) => tab.textContent.includes('main.ts')))
    ).click();
    // In this lesson a save is an update, whose page would wait behind the old worker.
    const mode = document.querySelector('.editor-footer select');
    mode.selectedIndex = [...mode.options].findIndex(({ text }) => text === 'Start fresh');
    mode.dispatchEvent(new Event('change'));
  });

  async function bare() {
    await bareTab.goto('about:blank');
    await bareTab.send('Page.bringToFront');
    await browser.forget(host.url);
    const sources = await workshop.workspace.read();
    await quiet();
    return timed(async () => {
      host.files = await bareViteBuild(folder.path, sources, workshop.sites.previewApi.origin);
      await install(bareTab, host.url);
      await reloadThroughWorker(bareTab, host.url);
    });
  }

  const samples = await interleave(
    { own: (round) => editAndSave(guide, round), bare },
    { runs, warmUps: 1 },
  );
  await Promise.all([guide.close(), bareTab.close(), host.close(), workshop.close()]);
  folder.remove();
  return [
    {
      name: 'Save to updated preview',
      unit: 'ms',
      samples: samples.own,
      reference: { name: 'Vite, install, reload', samples: samples.bare },
      target: atMost(1.5),
    },
  ];
}

/** The new line itself says when it runs in the preview, beside a worker that has installed. */
async function editAndSave(guide, round) {
  const line = `navigator.serviceWorker.ready.then(() => top?.postMessage('save ${round}', '*'));\n`;
  await guide.send('Page.bringToFront');
  await guide.run(() => document.querySelector('.cm-content').focus());
  await guide.send('Input.insertText', { text: line });
  await guide.waitForText('.editor-footer', 'unsaved');
  await quiet();
  await guide.run((wanted) => {
    globalThis.shown = new Promise((resolve) => {
      const pressed = ({ timeStamp }) =>
        addEventListener('message', ({ data }) => {
          if (data === wanted) resolve(performance.now() - timeStamp);
        });
      addEventListener('keydown', pressed, { once: true, capture: true });
    });
  }, `save ${round}`);
  await guide.press('s', { control: true });
  return guide.run(() => globalThis.shown);
}
