import type { Hint } from '../../app/lab/checks/api.ts';

const cors = 'github-requests-fail-with-a-cors-error';
const theBranch =
  'In `answerGitHub`, when the header is `x-cache/only`, return `saved ?? new Response(null, { status: 504 })` before any `fetch`.';
const theGuard =
  'Start `showSaved` with `if (!navigator.serviceWorker?.controller) return;`, and ask the network either way.';

export const headerForwarded: Hint = {
  hint: 'This check asked with `X-Cache: x-cache/only`, and your worker sent the header on to GitHub, whose CORS rules refuse it. Does the worker answer such requests itself, even on a miss?',
  stronger: theBranch,
  see: cors,
};

export const touchedNetwork: Hint = {
  hint: 'This check asked with `X-Cache: x-cache/only`, and GitHub still received a request. Does that branch fetch, on a miss or in the background?',
  stronger: `The page asks the network by itself. ${theBranch}`,
};

export const hitMissed: Hint = {
  hint: 'This check fetched a list, then asked for it again with `X-Cache: x-cache/only`, and did not get it. Do you look it up under the key that you stored it with?',
  stronger: 'Use `await cache.match(request.url)`, on the `tracker-github` cache.',
};

export const missGivesNothing: Hint = {
  hint: 'This check asked with `X-Cache: x-cache/only` for something that is not saved, and got a network error. Does a miss give `respondWith` nothing?',
  stronger: `\`match\` resolves with \`undefined\` on a miss, so \`await\` it first. ${theBranch}`,
};

export const missStatus = (status: number): Hint => ({
  hint: `This check asked with \`X-Cache: x-cache/only\` for a URL that is not saved, and got ${status} in place of 504. Is the status set, and does the query count in the lookup?`,
  stronger: theBranch,
});

export const nothingOffline: Hint = {
  hint: 'This check loaded the issues, cut the network and reloaded, and the page did not show them. Does the page ask for the saved answer?',
  stronger:
    'Call `showSaved` from `refresh`, outside the `try`. It must ask for the same URLs as the network request, with the `X-Cache` header, and show the result.',
  see: 'the-page-is-blank-offline',
};

export const failureClearsList: Hint = {
  hint: 'The saved issues showed while GitHub was silent, but not once its request had failed. Does the failure of the network request clear the list?',
  stronger: 'In the `catch` of `refresh`, set the error and leave `this.account` alone.',
};

export const refreshDropsData: Hint = {
  hint: 'Offline, this check pressed "Refresh", and the saved issues vanished. Is the data dropped even when the token has not changed?',
  stronger:
    'Call `saveToken`, and clear the list, only for a token that differs from the saved one.',
};

export const waitsForNetwork: Hint = {
  hint: 'This check kept GitHub from answering, as on lie-fi, and the saved issues did not appear at once. Does the page wait for the network first?',
  stronger:
    'Start `showSaved` before you await the network, and show its result as soon as it comes: not in `catch`, not after a timeout, and not through `Promise.all`.',
};

export const neverFresh: Hint = {
  hint: 'The saved issues appeared, then GitHub answered with newer ones, and the page kept the old list. Is the network always asked, and its answer always shown?',
  stronger:
    "Only the saved answer uses `??=`. The network's is assigned with `=`, whether or not something was saved.",
  see: 'the-list-is-stale-after-a-change',
};

export const merged: Hint = {
  hint: 'This check closed an issue on GitHub. The fresh list arrived, and the page still showed that issue. Is the fresh list added to the saved one?',
  stronger: 'Replace the whole list: an issue leaves it without a trace.',
  see: 'the-list-is-stale-after-a-change',
};

export const staleWins: Hint = {
  hint: 'This check makes the cache slower than the network, as a busy disk can. In the end the page did not show the fresh issues alone. Is the saved answer shown even when it comes second?',
  stronger:
    'Test after the `await`, not before it: `this.account ??= saved` fills only an empty page.',
  see: 'the-list-is-stale-after-a-change',
};

export const needsController: Hint = {
  hint: 'On a first visit, before any worker controls the page, the issues never appeared. Does the page wait for a worker, or give up when the `X-Cache` request fails?',
  stronger: theGuard,
  see: 'it-works-only-from-the-second-visit',
};

export const headerWithoutController: Hint = {
  hint: 'On a first visit there is no worker to answer `X-Cache`, and your page sent the header to GitHub itself. Do you test for a controller first?',
  stronger: theGuard,
  see: cors,
};

export const needsWorkers: Hint = {
  hint: 'This check opens the page with no `navigator.serviceWorker`, as on plain HTTP, and it threw or showed no issues. Do you read `controller` from something undefined?',
  stronger: `Mind the \`?.\`. ${theGuard}`,
  see: 'it-fails-on-a-phone',
};

export const oldAccountCached: Hint = {
  hint: "This check saved another account's token, and the first account's issues were still in the cache, ready to be shown to the wrong person. Does a new token delete `tracker-github`?",
  stronger: "In `saveToken`, `await caches.delete('tracker-github')`.",
};

export const oldAccountShown: Hint = {
  hint: "This check saved another account's token, and the page went on showing the first account's issues. Is the list cleared when the token changes?",
  stronger:
    'For a new token, set `this.account` to `undefined`, and await `saveToken` before you refresh.',
};

export const newAccountMissing: Hint = {
  hint: "This check saved another account's token, and after a reload the page did not show its login. Does `saveToken` still store the token?",
  stronger:
    "Keep `localStorage.setItem('githubToken', token)` beside the line that deletes the cache.",
};

export const shellDropped: Hint = {
  hint: 'This check saved a token, and afterwards no cache held main.js, so the app would not load offline. Does the page delete the shell along with the data?',
  stronger:
    "Delete only `'tracker-github'`. Nothing refills the shell's cache until the next install.",
  see: 'the-page-is-blank-offline',
};

export const oldAccountServed: Hint = {
  hint: "This check saved another account's token, and your worker still answered with the first account's data. Does it keep using the cache that the page deleted?",
  stronger:
    'A deleted cache lives on for code that still holds it. Call `caches.open` for each request, and have the page delete the whole of `tracker-github`.',
};
