import { check, expect } from '../../app/lab/checks/api.ts';
import type { Lab, Page } from '../../app/lab/checks/api.ts';
import {
  expectOffline,
  firstVisit,
  secondVisit,
  takeUpdate,
} from '../20-stuck-version/check-helpers.ts';

const FILE = 'talk.wav';

const bytesOf = async (response: Response) => new Uint8Array(await response.arrayBuffer());

/** Visits online, and gives an offline page with the recording as the server has it. */
async function goOffline(lab: Lab): Promise<{ page: Page; whole: Uint8Array }> {
  await secondVisit(lab);
  const whole = await bytesOf(await fetch(lab.url(FILE), { cache: 'no-store' }));
  const page = await expectOffline(lab);
  const { status } = await page.fetch(FILE, { cache: 'no-store' });
  expect(status !== 0, {
    hint: 'Offline, the recording could not be fetched at all. Caching nothing is no cure. Is the whole file still saved, and used?',
    stronger: 'Keep `talk.wav` in the shell. A cache refuses the 206 answers that a player gets.',
  });
  expect(status === 200, {
    hint: `Offline, a request for the whole recording got status ${status}. Do you treat a request with no \`Range\` header as a range?`,
    stronger: 'Return the saved response as it is when the header is absent.',
  });
  return { page, whole };
}

export default [
  check('Offline, a request for a part of the recording gets that part', async (lab) => {
    const { page, whole } = await goOffline(lab);
    const size = whole.length;
    for (const [range, start, end] of [
      ['bytes=100-199', 100, 199],
      ['bytes=0-', 0, size - 1],
      ['bytes=300000-', 300_000, size - 1],
      ['bytes=-50', size - 50, size - 1],
      [`bytes=400000-${size + 999}`, 400_000, size - 1],
    ] as const) {
      const asked = `Offline, this check asked for the recording with \`Range: ${range}\`, as a player does.`;
      const response = await page.window
        .fetch(FILE, { headers: { Range: range }, cache: 'no-store' })
        .catch(() => Response.error());
      expect(response.status === 206, {
        hint: `${asked} It got status ${response.status}, where the server gives 206. Does your worker look at that header?`,
        stronger:
          'A cache ignores `Range`. Cut the part out of `await saved.blob()` with `slice`, and make a new response.',
      });
      const part = await bytesOf(response);
      const isRight = part.every((byte, index) => byte === whole[start + index]);
      const question = range.startsWith('bytes=-')
        ? 'When the first number is missing, do you count from the end of the file?'
        : 'Are both ends of your slice right?';
      expect(isRight && part.length === end - start + 1, {
        hint: `${asked} That means bytes ${start} to ${end}, both included, and the ${part.length} bytes that came were not those. ${question}`,
        stronger:
          '`slice` leaves out its end, and a range includes it. `bytes=-50` means the last 50 bytes.',
      });
      const contentRange = `bytes ${start}-${end}/${size}`;
      expect(response.headers.get('Content-Range') === contentRange, {
        hint: `${asked} The bytes were right, but the answer lacked \`Content-Range: ${contentRange}\`. How is the player to know which part it has?`,
        stronger:
          'Give the first byte, the last byte that you really sent, and the size of the whole file.',
      });
    }
  }),

  check('A part that is beyond the end gets a 416', async (lab) => {
    const { page, whole } = await goOffline(lab);
    const headers = { Range: `bytes=${whole.length}-` };
    const { status } = await page.fetch(FILE, { headers, cache: 'no-store' });
    expect(status === 416, {
      hint: `Offline, this check asked for a part that starts after the recording's last byte. It got status ${status}, where the server gives 416. Do you compare the start with the size?`,
      stronger: 'If no byte of the range exists, answer with status 416 and no body.',
    });
  }),

  check('A listener who had the faulty worker can skip too', async (lab) => {
    await lab.server.rollBack();
    await firstVisit(lab);
    await lab.server.rollForward();
    await takeUpdate(lab);
    const page = await expectOffline(lab);
    const headers = { Range: 'bytes=100-199' };
    const { status } = await page.fetch(FILE, { headers, cache: 'no-store' });
    expect(status === 206, {
      hint: 'This check gave a listener the faulty worker, and then deployed your code. Offline, they did not get the part of the recording that they asked for. Have you mended it only for new visitors?',
      stronger:
        "Their copy of the recording was in the old version's cache, which `activate` deletes. Make sure that the install puts it in a cache that stays.",
    });
  }),
];
