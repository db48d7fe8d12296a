// What the challenges' checks share. Each of them rules out the cure of simply having no worker.
import { expect } from '../../app/lab/checks/api.ts';
import type { Lab, Page } from '../../app/lab/checks/api.ts';

/** Opens the app, and expects it to register a worker. */
export async function expectRegisters(lab: Lab): Promise<Page> {
  const calls = lab.registerCalls.length;
  const page = await lab.open();
  await lab.until(() => lab.registerCalls.length > calls, {
    hint: 'The page registered no service worker. Removing the worker hides the fault from new visitors, but the app no longer works offline, and earlier visitors keep the worker that they have.',
    stronger: 'Put the call to `register` back in main.ts, and mend sw.ts.',
  });
  return page;
}

/** Makes a first visit, and waits until its worker is active. */
export async function firstVisit(lab: Lab): Promise<Page> {
  const page = await expectRegisters(lab);
  expect(await lab.installs(), {
    hint: 'On a first visit, your worker failed to install. Is every file on its list really on the server?',
    stronger: "Press Reset worker and caches, and read Installs in the inspector's Lifecycle.",
    see: 'install-fails-without-naming-a-file',
  });
  return page;
}

/** A page of someone who has been here before, so that the worker controls it. */
export async function secondVisit(lab: Lab): Promise<Page> {
  const page = await firstVisit(lab);
  await page.reload();
  await lab.settle();
  return page;
}

/** Lets the version that is now on the server install, closes every tab, and lets it take over. */
export async function takeUpdate(lab: Lab): Promise<void> {
  expect((await lab.update()).state !== 'redundant', {
    hint: 'This check deployed your code to someone who had an earlier version, and your worker failed to install. Does it expect empty storage?',
    stronger: "Press Ship a new version, and read Installs in the inspector's Lifecycle.",
    see: 'install-fails-without-naming-a-file',
  });
  await lab.activate();
  await lab.settle();
}

/** Cuts the network, and expects the app's page and its files. */
export async function expectOffline(lab: Lab): Promise<Page> {
  await lab.network('offline');
  const page = await lab.open('./', { mayFail: true });
  expect(page.loaded && (await page.fetch('main.js')).ok && (await page.fetch('style.css')).ok, {
    hint: 'With the network cut, the app no longer loads. Caching nothing is no cure. Do you still save the shell, and answer with it?',
    stronger: 'Keep the `install` listener, and answer requests for the shell from its cache.',
    see: 'the-page-is-blank-offline',
  });
  return page;
}

/** The URL of a stored response that contains `text`, if there is one. */
export async function findStored(lab: Lab, text: string): Promise<string | undefined> {
  for (const name of await lab.caches.names()) {
    for (const url of await lab.caches.urls(name)) {
      if ((await lab.caches.read(url, name))?.text.includes(text)) return url;
    }
  }
  return undefined;
}
