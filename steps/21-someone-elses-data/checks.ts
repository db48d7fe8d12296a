import { check, expect } from '../../app/lab/checks/api.ts';
import type { Lab, Page } from '../../app/lab/checks/api.ts';
import {
  expectOffline,
  findStored,
  secondVisit,
  takeUpdate,
} from '../20-stuck-version/check-helpers.ts';

const ADA = 'Ada Example';
const BEN = 'Ben Sample';

async function readEverything(lab: Lab, page: Page): Promise<Record<string, string>> {
  const profile = await page.fetch('api/profile');
  const payslip = await lab.open('payslip');
  await lab.settle();
  return { 'api/profile': profile.text, payslip: payslip.text };
}

export default [
  check("Nobody gets another person's answers, and none is stored", async (lab) => {
    const page = await secondVisit(lab);
    await readEverything(lab, page);
    const stored = await findStored(lab, ADA);
    await page.click('Sign in as Ben');
    await lab.settle();
    for (const [path, text] of Object.entries(await readEverything(lab, page))) {
      expect(text.includes(BEN), {
        hint: `Ada opened \`${path}\`, and then Ben signed in and opened it. He did not get his own. Who answered that request?`,
        stronger:
          'Not every private answer has a header that says so. Store only what you know to be public.',
      });
    }
    expect(!stored, {
      hint: `Ben got his own pages, but Ada's \`${stored}\` had been stored on the device, where the next person could read it. Do you still store private answers?`,
      stronger:
        'Asking the network first, or tidying up at sign-in, leaves the copy there meanwhile. Decide before `put`.',
    });
  }),

  check('The app and its pictures still work offline', async (lab) => {
    await (await secondVisit(lab)).fetch('pictures/boat.svg');
    await lab.settle();
    const page = await expectOffline(lab);
    expect((await page.fetch('pictures/boat.svg')).ok, {
      hint: 'A public picture was seen online, and then failed offline. Caching nothing is no cure. Do you still keep what is in `pictures/`?',
      stronger: 'Keep storing good answers whose URL is inside that folder.',
    });
  }),

  check('What the faulty worker stored is removed', async (lab) => {
    await lab.server.rollBack();
    await readEverything(lab, await secondVisit(lab));
    await lab.server.rollForward();
    await takeUpdate(lab);
    const stored = await findStored(lab, ADA);
    expect(!stored, {
      hint: `This check let Ada use the faulty worker, and then deployed your code. Her \`${stored}\` is still on the device. Have you mended it only for new visitors?`,
      stronger:
        'The clean-up spares every cache in `CURRENT_CACHES`. Rename the one that holds private answers, or delete those entries in `activate`.',
    });
  }),
];
