import type { Hint } from '../../app/lab/checks/api.ts';

const thePut = 'call `cache.put(request.url, response.clone())`';
const onlyGets =
  "Keep `if (request.method !== 'GET') return;` at the top of the fetch listener, before the test for GitHub.";

export const fetchedTwice: Hint = {
  hint: "This check sent one request from your page, and GitHub received more than one, which spends the user's rate limit twice. Do you call `cache.add`, or `fetch` a second time?",
  stronger: `\`add\` fetches by itself. Fetch once, and ${thePut}.`,
};

export const tokenDropped: Hint = {
  hint: 'This check sent a good token from your page, and GitHub answered 401. Does your worker fetch the URL in place of the request?',
  stronger:
    'The token is in the headers, so call `fetch(request)`. Only the cache gets `request.url`.',
};

export const noClone: Hint = {
  hint: 'GitHub answered, but its body did not reach both the page and the cache. A body can be read once. Do you `clone()` the response before either reads it, and return the original?',
  stronger: `As soon as \`fetch\` resolves, ${thePut}, then \`return response\`. A clone made later, inside a \`then\`, is too late.`,
  see: 'the-response-body-is-already-used',
};

export const notFetched: Hint = {
  hint: 'This check asked GitHub for issues from your page, and the request never got there. Does `answerGitHub` fetch it, without throwing first?',
  stronger:
    "Look in the inspector's Console for an error. The function must return the result of `fetch(request)`.",
  see: 'github-requests-fail-with-a-cors-error',
};

export const tokenInKey: Hint = {
  hint: "GitHub's answer was stored, and the token was stored with it, in the cache's key. Do you pass the whole request to `put`?",
  stronger: `A stored request keeps its \`Authorization\` header. Use the URL alone: ${thePut}.`,
};

export const wrongCache: Hint = {
  hint: "GitHub's answer was stored, but not in `tracker-github`. Which cache do you open?",
  stronger: "Open `GITHUB_CACHE`. The shell's cache is thrown away with every version.",
};

export const wrongKey: Hint = {
  hint: "Something was stored, but looking up the request's URL did not give GitHub's answer. Is the key the whole URL, with its query?",
  stronger: `Different queries are different lists, so ${thePut}.`,
};

export const notStored: Hint = {
  hint: "The page got a good answer from GitHub, and no cache holds it. Does the fetch listener send GitHub's requests to `answerGitHub`, and does that `put` them?",
  stronger: `In sw.ts, answer with \`answerGitHub(event)\` when \`isGitHub(request)\`. There, ${thePut}.`,
};

export const cacheFirst: Hint = {
  hint: 'This check opened an issue on GitHub and fetched the list again, and the answer did not have that issue. Does your worker look in the cache first?',
  stronger:
    'Cache-first suits a shell, which is versioned. For GitHub, always `fetch`, and return that response.',
  see: 'the-list-is-stale-after-a-change',
};

export const notReplaced: Hint = {
  hint: 'The page got a newer list, and the cache kept the older one. Do you store an answer only the first time?',
  stronger: '`put` replaces an entry with the same URL, so call it for every good answer.',
  see: 'the-list-is-stale-after-a-change',
};

export const errorStored = (status: number): Hint => ({
  hint: `This check made GitHub answer ${status}, and the good copy in the cache was lost. Do you test \`response.ok\` before you touch the cache?`,
  stronger:
    '`fetch` rejects only when there is no answer at all, and `put` stores any status. Store only `if (response.ok)`.',
});

export const cutStored: Hint = {
  hint: 'This check dropped the connection in the middle of an answer, and the good copy in the cache was lost. Do you delete the old entry first, or store a body that you could not read?',
  stronger: `Just ${thePut}. It replaces the entry only once the whole body has arrived.`,
};

export const deletedOnActivate: Hint = {
  hint: "This check puts an answer in `tracker-github`, as an older version would have. After your worker activated, it was gone. Every update would wipe the user's issues. Does the clean-up spare that cache?",
  stronger: 'In sw.ts, add `GITHUB_CACHE` to `CURRENT_CACHES`.',
};

export const postStored: Hint = {
  hint: 'This check sent a POST to GitHub, and your worker tried to store its answer. Do you `put` only for GETs?',
  stronger: `\`put\` rejects a POST, and under a bare URL its answer would replace the list. ${onlyGets}`,
};

export const postBroken: Hint = {
  hint: 'This check sent one POST to GitHub from your page, and it did not arrive exactly once and come back as 201. Does your worker treat it like a GET?',
  stronger: onlyGets,
  see: 'a-write-is-lost-or-sent-twice',
};
