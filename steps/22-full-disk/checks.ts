import { check, expect } from '../../app/lab/checks/api.ts';
import type { Lab, Page } from '../../app/lab/checks/api.ts';
import { secondVisit } from '../20-stuck-version/check-helpers.ts';

const MOST_PICTURES = 10;
/** The avatar, and two presses of "More photos". */
const PICTURES_SHOWN = 17;

/** No page can fill the disk quickly, so this makes the worker's caches refuse each picture. */
const FULL_DISK = `{
  const { put } = Cache.prototype;
  Cache.prototype.put = function (key, response) {
    if (!String(key.url ?? key).includes('/cdn/')) return put.call(this, key, response);
    return Promise.reject(new DOMException('The disk is full.', 'QuotaExceededError'));
  };
}`;

/** Each new avatar is one pixel wider. It is 0 for a picture that has not loaded. */
function avatarWidth(page: Page): number {
  return (page.find('#avatar') as HTMLImageElement | undefined)?.naturalWidth ?? 0;
}

async function storedPictures(lab: Lab): Promise<number> {
  await lab.settle();
  return (await lab.caches.urls()).filter((url) => url.includes('/cdn/')).length;
}

/** Leaves more pictures than are allowed, as the faulty worker does. */
async function plantPictures(lab: Lab): Promise<void> {
  const urls = Array.from({ length: 30 }, (_, index) => `${lab.github.url}/cdn/old-${index}.svg`);
  await lab.caches.plant('tracker-pictures', Object.fromEntries(urls.map((url) => [url, 'old'])));
}

export default [
  check('A saved picture shows at once, and is renewed for the next visit', async (lab) => {
    const page = await secondVisit(lab);
    await lab.until(() => avatarWidth(page), {
      hint: "With your worker active and a good network, the avatar did not load. Does your worker ask for it with CORS, which the pictures' server does not allow?",
      stronger: "Pass the page's own request to `fetch`, and return its answer, opaque as it is.",
    });
    expect((await storedPictures(lab)) > 0, {
      hint: 'The avatar was shown, and not stored, so it would be missing offline. Caching nothing is no cure. Do you still keep opaque answers?',
      stronger:
        "The pictures come from another origin without CORS, so `ok` is false, and `type` is `'opaque'`.",
    });
    const before = avatarWidth(page);
    await page.fetch('avatar', { method: 'POST' });
    await page.reload();
    await lab.settle();

    await lab.github.hold('/cdn/*');
    await lab.holdTimers();
    const next = await lab.open('./', { mayFail: true });
    const after = await lab.until(() => avatarWidth(next), {
      hint: "This check made the pictures' server stop answering, and the saved avatar did not appear. Do you wait for the network first?",
      stronger: 'Return the saved copy at once, and let the fetch finish inside `waitUntil`.',
    });
    expect(after !== before, {
      hint: 'The avatar was changed on the server, and two visits later the page still showed the old one. Is a saved picture ever fetched again?',
      stronger: 'Fetch the picture even when you have a copy, and store that answer for next time.',
    });
  }),

  check('At most ten pictures are stored', async (lab) => {
    const page = await secondVisit(lab);
    await page.click('More photos');
    await lab.settle();
    await page.click('More photos');
    const count = await storedPictures(lab);
    const question =
      count < PICTURES_SHOWN
        ? 'Do you delete enough, even when eight arrive at once?'
        : 'Does anything ever delete one?';
    expect(count <= MOST_PICTURES, {
      hint: `The page showed ${PICTURES_SHOWN} pictures, and ${count} are stored. ${question}`,
      stronger:
        '`cache.keys()` lists the oldest entry first. After each `put`, delete all but the last ten.',
    });
  }),

  check('A visitor whose cache is already too big gets the space back', async (lab) => {
    await plantPictures(lab);
    await secondVisit(lab);
    const count = await storedPictures(lab);
    expect(count <= MOST_PICTURES, {
      hint: `This check began with 30 pictures in \`tracker-pictures\`, as the faulty worker leaves them. After two visits, ${count} are stored. Have you mended it only for new visitors?`,
      stronger:
        'Deleting one picture for each new one never shrinks the cache. Delete all that are over the limit.',
    });
  }),

  check('A full disk breaks no picture, and gets its space back', async (lab) => {
    await plantPictures(lab);
    await lab.server.ship({ 'sw.ts': FULL_DISK });
    const page = await secondVisit(lab);
    await lab.until(() => avatarWidth(page), {
      hint: 'This check made every `put` of a picture reject, as on a full disk. The server sent the avatar, but the page did not get it. Does the answer depend on storing it?',
      stronger:
        'Do the storing inside `waitUntil`, or catch its error, and return the response anyway.',
    });
    const count = await storedPictures(lab);
    expect(count <= MOST_PICTURES, {
      hint: `This check began with 30 pictures, and made every \`put\` of another reject, as on a full disk. After two visits, ${count} are stored, so the disk stays full. Do you delete only after a \`put\` has succeeded?`,
      stronger: 'Delete the surplus before the `put`, or in a `finally` block.',
    });
  }),
];
