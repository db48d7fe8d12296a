import { createPracticeGitHub } from '../../app/practice-github/practice-github.ts';
import { PRACTICE_TOKEN } from '../../resources/practice-accounts.ts';
import { fetchFrom } from './practice-fetch.ts';

export const ORIGIN = 'http://localhost:1';

/** A practice GitHub in this process, on a clock that moves only when told to. */
export function practiceClient(options = {}) {
  const clock = { now: Date.parse('2026-03-01T12:00:00Z') };
  const github = createPracticeGitHub({ origin: ORIGIN, now: () => clock.now, ...options });
  const fetch = fetchFrom(github.handle);

  /** `route` is a path or URL, after a method unless that is GET. A null token sends none. */
  async function call(route, { token = PRACTICE_TOKEN, body = undefined, headers = {} } = {}) {
    const [url, method = 'GET'] = route.split(' ').reverse();
    const response = await fetch(new URL(url, ORIGIN), {
      method,
      redirect: 'manual',
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const data = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
    return { status: response.status, headers: Object.fromEntries(response.headers), data };
  }
  return { github, clock, fetch, call };
}
