import type { Hint } from '../../app/lab/checks/api.ts';

const see = 'the-list-is-stale-after-a-change';

export const writeBroken: Hint = {
  hint: 'This check sent one new issue from your page, and did not get one "201 Created" back from GitHub. Does `answerWrite` fetch the request once, and return that response?',
  stronger:
    "A request's body can be sent only once. Keep the result of `fetch(event.request)`, and return it whatever its status.",
};

export const staleSaved: Hint = {
  hint: 'This check created an issue, and the worker kept its saved list from before the write. Do writes to GitHub reach `answerWrite`, and does that replace the lists?',
  stronger:
    "In sw.ts, answer them before the line that returns for anything but a GET. Then fetch each saved `/issues` URL with the write's headers, and `put` the answer.",
  see,
};

export const httpCache: Hint = {
  hint: "This check gives GitHub its real caching headers. After a write, the saved list was still the old one. Did the 60-second HTTP cache answer your worker's fetch?",
  stronger: "Fetch the list with `cache: 'no-cache'`, so that the browser asks GitHub first.",
  see,
};

export const tooMuch = (what: string): Hint => ({
  hint: `This check created an issue, and ${what} left the cache, though the write did not change it. Do you delete more than the lists?`,
  stronger: 'Go through `cache.keys()`, and touch only URLs whose path ends in `/issues`.',
});

export const tooEarly = (what: string): Hint => ({
  hint: `This check sent a write that ${what}, and the saved list was gone, so the user would see nothing offline. Do you delete it before GitHub has confirmed the write?`,
  stronger: 'Await the response first, and touch the cache only if `response.ok`.',
});

export const errorSaved: Hint = {
  hint: 'After a write, this check made GitHub answer the request for the list with a 500, and your worker saved that as the list. Do you test `ok` before `put`?',
  stronger: 'Keep the old list unless the new response is `ok`.',
};

export const screenStale: Hint = {
  hint: 'This check created an issue with your form, and the list on the page did not gain it. Does main.ts refresh the list on `issues-sent`?',
  stronger:
    "Listen for `'issues-sent'` on `window`, and call `refresh()` on the `issue-list` element.",
  see,
};

export const staleOffline: Hint = {
  hint: 'This check created an issue and reloaded the page offline, and the list lacked it. Is the new list saved, and not deleted after that?',
  stronger: 'Replace each saved list with `cache.put` once the write has succeeded.',
  see,
};

export const expiresEarly: Hint = {
  hint: 'An answer was saved, this check moved the clock on six days, and the worker would not give it. Is the maximum age a week, in milliseconds?',
  stronger: 'Give the saved answer unless `isTooOld(saved)`.',
};

export const neverExpires = (how: string): Hint => ({
  hint: `An answer was saved ${how}, this check moved the clock on eight days, and the worker did not answer 504. Do you stamp it as you store it, and test its age as you read it?`,
  stronger: 'Store `stamp(response)` wherever you `put`, and answer 504 when `isTooOld(saved)`.',
});
