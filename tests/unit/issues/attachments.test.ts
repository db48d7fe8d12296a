import { expect, onTestFinished, test, vi } from 'vitest';
import { Attachments } from '../../../app/tracker/issues/cached/attachments.ts';

const signed = (id) => `https://private-user-images.example/1/2-${id}.png?jwt=secret`;

/** A post with the private pictures `a` and `b`, of which nothing is saved. */
function privatePost() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const sign = vi.fn().mockResolvedValue({ data: [new URL(signed('a')), new URL(signed('b'))] });
  const session = { apiUrl: 'https://api.github.com', token: 'made-up' };
  const reader = { session, saved() {}, save() {}, unsaved: sign };
  const attachments = new Attachments(reader, '/repos/made/up/issues/1');
  async function lastAddress(id) {
    const url = new URL(`https://github.com/user-attachments/assets/${id}`);
    let last;
    for await (const address of attachments.addressesOf(url)) last = address;
    return last;
  }
  return { sign, lastAddress };
}

test('pictures that fail one after another share a request, until its signatures are old', async () => {
  const { sign, lastAddress } = privatePost();
  expect(await lastAddress('a')).toBe(signed('a'));
  expect(await lastAddress('b')).toBe(signed('b'));
  expect(sign).toHaveBeenCalledTimes(1);

  vi.advanceTimersByTime(4 * 60_000);
  await lastAddress('b');
  expect(sign).toHaveBeenCalledTimes(2);
});

test('a request for signatures that failed is made again at once', async () => {
  const { sign, lastAddress } = privatePost();
  sign.mockRejectedValueOnce(new TypeError('Failed to fetch'));
  expect(await lastAddress('a')).not.toBe(signed('a'));
  expect(await lastAddress('a')).toBe(signed('a'));
});
