const offline = () => Promise.reject(new TypeError('Failed to fetch'));
const status = (code, message, headers = {}) =>
  Response.json({ message }, { status: code, headers });

/** What can happen to one request. `apply` carries it out on the server. */
const FAULTS = {
  'cut before the write': offline,
  '500 before the write': () => status(500, 'Server Error'),
  'portal page': () => new Response('<h1>Log in</h1>'),
  'empty success': () => Response.json({}),
  'cut after the write': ({ apply }) => apply().then(offline),
  '502 after the write': ({ apply }) => apply().then(() => status(502, 'Bad Gateway')),
  'cut in mid-reply': async ({ apply }) => {
    const response = await apply();
    const half = (await response.text()).slice(0, 40);
    return response.status === 204 ? offline() : new Response(half, response);
  },
  'resent by the browser': ({ apply }) => apply().then(apply),
  'resent, and limited the second time': ({ apply }) =>
    apply().then(() => status(403, 'secondary rate limit', { 'retry-after': '3' })),
  'lands after we gave up': ({ apply, later }) => (later(apply), offline()),
  'rate limit': () => status(429, 'secondary rate limit'),
  'expired token': () => status(401, 'Bad credentials'),
  // Only of changes: a duplicate that may not be removed is reported, which other tests cover.
  refusal: ({ apply, isChange }) => (isChange ? status(422, 'Validation Failed') : apply()),
};

export const FAULT_NAMES = Object.keys(FAULTS);

/** A `fetch` with latency, which suffers a random fault as often as `rate()` says. */
export function unreliableFetch({ serve, clock, random, rate, count }) {
  return async (url, { method, headers, body }) => {
    const request = { method, url: new URL(url), headers, body: Buffer.from(body ?? '') };
    const apply = async () => {
      const reply = await serve(request);
      return new Response(reply.body, reply);
    };
    const creates = method === 'POST' && /\/(issues|comments)$/.test(url);
    const deletesComment = method === 'DELETE' && /comments\/\d+$/.test(url);
    const removesDuplicate = deletesComment || Boolean(body?.includes('"duplicate"'));
    const isChange = method !== 'GET' && !removesDuplicate;
    // Nothing can undo a late edit, so those land within the time that the engine allows them.
    const later = (action) => clock.after(random.below(creates ? 40_000 : 4000), action);

    await clock.sleep(random.below(300));
    if (!random.chance(rate() * (method === 'GET' ? 0.3 : 1))) return apply();
    const name = random.pick(FAULT_NAMES);
    if (method !== 'GET') count(name);
    return FAULTS[name]({ apply, later, isChange });
  };
}
