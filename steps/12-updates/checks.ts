import { check, expect, lasting, stillWorks } from '../../app/lab/checks/api.ts';
import type { Hint, Lab, Page } from '../../app/lab/checks/api.ts';
import previous from '../11-offline-fallback/checks.ts';

const ACCEPT = 'Update now';

/** Ships a version whose page marks itself, and gives its worker once that has installed. */
async function ship(lab: Lab, mark: string): Promise<ServiceWorker> {
  await lab.server.ship({ 'main.ts': `document.documentElement.dataset.${mark} = 'yes';` });
  const worker = await lab.update();
  await lab.settle();
  expect(worker.state !== 'redundant', {
    hint: 'This check deployed a new version, and its install failed. Does install work when an older version is there?',
    stronger: "Press Ship a new version, and read why under Installs in the inspector's Lifecycle.",
    see: 'install-fails-without-naming-a-file',
  });
  return worker;
}

function runs(page: Page, mark: string): boolean {
  return page.loaded && page.find('html')?.dataset[mark] === 'yes';
}

const unasked: Hint = {
  hint: 'This check deployed a new version, and it took over before anybody accepted it, which leaves old tabs on deleted files. Do you still skip the wait at once?',
  stronger:
    'In sw/take-over.ts, call `skipWaiting()` only in the `message` listener, and send that message only from the button.',
};

export default [
  lasting('An update is offered, and accepting it reloads each tab once', async (lab) => {
    const first = await lab.open();
    await lab.installs();
    await lab.settle();
    expect(first.loads === 1 && first.loaded, {
      hint: 'The page reloaded itself on its very first visit. `clients.claim()` fires `controllerchange` too, so do you check that there was a controller before?',
      stronger:
        'In `reloadOnTakeOver`, note at the start whether `navigator.serviceWorker.controller` is set, and skip the first event if it was not.',
      see: 'the-page-reloads-for-ever',
    });
    expect(!first.button(ACCEPT), {
      hint: 'The page offered an update on its very first visit. The first worker is `installed` for an instant too, so do you check that there is one to replace?',
      stronger:
        'Show the banner only when `registration.waiting` and `registration.active` are both set.',
    });

    const second = await lab.open();
    await lab.settle();
    const worker = await ship(lab, 'second');
    await lab.eventually(() => second.button(ACCEPT) ?? worker.state !== 'installed');
    expect(worker.state === 'installed', unasked);
    expect(second.button(ACCEPT), {
      hint: `This check deployed a new version, which is waiting, and the open page shows no "${ACCEPT}" button. Is \`offerUpdates\` called, and does it hear of new workers?`,
      stronger: 'In main.ts, call `offerUpdates(registration)` once `register()` has resolved.',
      see: 'an-old-version-will-not-go-away',
    });

    const third = await lab.open();
    await lab.until(
      () => third.button(ACCEPT),
      () =>
        worker.state === 'installed'
          ? {
              hint: 'A tab was opened while an update was already waiting, and did not offer it. `updatefound` has been and gone, so do you also look at the start?',
              stronger: 'In `offerUpdates`, call `watch()` and `offer()` once, straight away.',
              see: 'an-old-version-will-not-go-away',
            }
          : unasked,
    );
    await lab.settle();
    const tabs = [third, second, first];
    expect(worker.state === 'installed', unasked);
    expect(
      tabs.every((tab) => tab.loads === 1),
      {
        hint: 'A tab reloaded while the update was still waiting, before anybody accepted it. Do you reload on something other than `controllerchange`?',
        stronger: 'Keep a single `location.reload()`, in the `controllerchange` listener.',
        see: 'the-page-reloads-for-ever',
      },
    );

    await third.click(ACCEPT);
    await lab.until(() => worker.state === 'activated', {
      hint: `"${ACCEPT}" was pressed, and the new worker is still waiting. Does the message go to the waiting worker, and does that call \`skipWaiting()\`?`,
      stronger:
        "Post `'skip-waiting'` to `registration.waiting`, not to the controller. Listen for the same words in sw/take-over.ts, and call `enableTakeOver()` in sw.ts.",
      see: 'an-old-version-will-not-go-away',
    });
    await lab.eventually(() => tabs.every((tab) => runs(tab, 'second')));
    await lab.settle();
    expect(runs(second, 'second') && runs(third, 'second'), {
      hint: 'The update was accepted in one tab, and a tab still runs the old version, whose files have been deleted. Does every tab reload on `controllerchange`?',
      stronger:
        'Add the `controllerchange` listener when the page starts, not when the button is pressed.',
    });
    expect(runs(first, 'second'), {
      hint: 'After the update, the tab from the very first visit still runs the old version. Did the first worker claim it, and does it reload for its second controller?',
      stronger:
        'Keep `clients.claim()` in `activate`. In the `controllerchange` listener, set `hadController = true` after the test.',
    });
    expect(
      tabs.every((tab) => tab.loads === 2),
      {
        hint: 'Accepting one update reloaded a tab more than once. Do you reload on the click as well as on `controllerchange`?',
        stronger:
          'The button should only post the message. Reload in the `controllerchange` listener alone.',
        see: 'the-page-reloads-for-ever',
      },
    );
    expect(!tabs.some((tab) => tab.button(ACCEPT)), {
      hint: 'After the update, a tab still offers one. Do you show the banner when nothing is waiting?',
      stronger: 'Call `showUpdateBanner` only while `registration.waiting` is set.',
    });
  }),

  check('An update that is overtaken gives way to the newer one', async (lab) => {
    const page = await lab.install();
    await ship(lab, 'second');
    await ship(lab, 'third');
    await page.click(ACCEPT);
    await lab.until(() => runs(page, 'third'), {
      hint: `This check deployed two versions before it pressed "${ACCEPT}", and the page did not get the newest. Does the button still talk to the first, which is now redundant?`,
      stronger:
        'Offer each worker that `updatefound` brings, or read `registration.waiting` on the click.',
      see: 'an-old-version-will-not-go-away',
    });
  }),

  ...stillWorks(previous),
];
