import { check, expect, type Lab } from '../../app/lab/checks/api.ts';
import {
  expectOffline,
  findStored,
  firstVisit,
  takeUpdate,
} from '../20-stuck-version/check-helpers.ts';

const MONDAY = "Monday's news";
const TUESDAY = "Tuesday's news";

async function publish(lab: Lab, body: string, status = 200): Promise<void> {
  await lab.server.answer('news', { type: 'text/html', body, status });
}

/** Someone has read Monday's news, and the server now has Tuesday's. */
async function readOnMonday(lab: Lab): Promise<void> {
  await firstVisit(lab);
  await publish(lab, MONDAY);
  await lab.open('news');
  await lab.until(() => findStored(lab, MONDAY), {
    hint: 'The news was read online, and no copy was stored. Caching nothing is no cure. What would this reader see in a tunnel?',
    stronger: 'Store a clone of each good answer for `news`.',
  });
  await lab.settle();
  await publish(lab, TUESDAY);
  await lab.server.forget();
}

export default [
  check('Online the news is fresh, and offline it is the last good copy', async (lab) => {
    await readOnMonday(lab);
    expect((await lab.open('news')).shows(TUESDAY), {
      hint: 'The server had newer news and the network was good, but the reader got the saved page. Which do you try first?',
      stronger:
        'Ask the network on every visit, and use the saved page only if that fails or is late.',
    });
    await lab.settle();
    await publish(lab, 'Something went wrong', 500);
    await lab.open('news', { mayFail: true });
    await lab.settle();
    await expectOffline(lab);
    expect((await lab.open('news', { mayFail: true })).shows(TUESDAY), {
      hint: 'The reader saw the news, then got a 500, and then went offline. They did not get the last good page. Is every good answer stored, and no other, and used when the fetch rejects?',
      stronger:
        'Test `ok` before `put`, and catch the rejection of the fetch. In Firefox, a failed preload gives a response of type `error` instead.',
    });
  }),

  check('A late answer is not waited for, but is saved', async (lab) => {
    await readOnMonday(lab);
    const train = await lab.server.hold('news');
    await lab.holdTimers();
    const page = await lab.open('news', { mayFail: true });
    await lab.skipTime(5000);
    await lab.until(() => page.shows(MONDAY), {
      hint: 'This check kept the request for the news waiting. After five seconds, the reader still had no page. Does anything limit the wait?',
      stronger: 'Use `Promise.race` between the network and a timer that gives the saved page.',
    });
    await train.release();
    await lab.until(() => findStored(lab, TUESDAY), {
      hint: 'The reader got the saved page after a timeout. Then the server did answer, and that answer was not stored. Do you drop the request when the time is up?',
      stronger:
        'Store the answer as part of the download, whoever wins the race, and give that promise to `waitUntil`.',
    });
  }),

  check('“Get the latest” does not hang either', async (lab) => {
    await readOnMonday(lab);
    await lab.server.hold('news');
    await lab.holdTimers();
    const page = await lab.open('news?latest', { mayFail: true });
    await lab.skipTime(5000);
    await lab.until(() => page.shows(MONDAY), {
      hint: 'This check opened `news?latest`, as “Get the latest” does, and kept the request waiting. After five seconds, the reader still had no page. Does that address get the same timeout, and the same saved page?',
      stronger: 'Treat both addresses alike, and save and find the page under the one key `news`.',
    });
  }),

  check('The news is preloaded, in one request', async (lab) => {
    await readOnMonday(lab);
    await lab.open('news');
    await lab.settle();
    const requests = await lab.server.requests('news');
    expect(
      requests.some(({ headers }) => headers['service-worker-navigation-preload']),
      {
        hint: 'The request for the news did not start until your worker made it. Is navigation preload turned on?',
        stronger: 'In `activate`, wait for `self.registration.navigationPreload.enable()`.',
      },
    );
    expect(requests.length === 1, {
      hint: `One visit to the news made ${requests.length} requests. The browser has already sent one for you, so do you use its answer?`,
      stronger: 'Await `event.preloadResponse`, and call `fetch` only if that is undefined.',
    });
  }),

  check('A reader who has an old edition today moves on from it', async (lab) => {
    await lab.server.rollBack();
    await readOnMonday(lab);
    await lab.server.rollForward();
    await takeUpdate(lab);
    await lab.open('news');
    await lab.settle();
    await lab.network('offline');
    expect((await lab.open('news', { mayFail: true })).shows(TUESDAY), {
      hint: 'This check let someone read the news with the faulty worker, and then deployed your code. They read a newer edition, went offline, and did not get that one. Have you mended it only for new visitors?',
      stronger:
        'Their old edition is in `tracker-news`. Replace it or delete it, and read only from the cache that you write to.',
    });
  }),
];
