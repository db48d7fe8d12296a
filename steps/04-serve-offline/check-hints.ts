import type { Hint } from '../../app/lab/checks/api.ts';

const see = 'the-page-is-blank-offline';
const returnIt =
  'End `cacheFirst` with `return cached ?? fetch(request)`, where `cached` is the awaited result of `caches.match`.';

export const installFails: Hint = {
  hint: 'The app was opened online, and its worker failed to install, so nothing could load offline. Does the shell list a file that does not exist, or one file twice?',
  stronger: "Look for a 404 in the inspector's Requests, and for the error in its Console.",
  see: 'install-fails-without-naming-a-file',
};

export const notOffline: Hint = {
  hint: 'Your worker installed, this check cut the network, and the page did not load. Does a `fetch` listener give `respondWith` the cached response?',
  stronger:
    'Call `event.respondWith(cacheFirst(request))`; returning a response from the listener does nothing. Check that you read the cache that install filled, and that it holds `./`.',
  see,
};

export const respondedLate: Hint = {
  hint: 'Offline, the page did not load. Is `respondWith` called too late, with an `await` or a `then` before it?',
  stronger:
    'The listener must not be `async`. Call `respondWith` at once with a promise, and do the awaiting inside the function that makes it.',
  see,
};

export const fileNotOffline = (file: string): Hint => ({
  hint: `Offline, the page loaded but \`${file}\` did not. Does your listener answer every request from the cache, each with its own entry?`,
  stronger:
    'Look up `request` itself, for scripts and styles as well as navigations, and check that the file is in the shell.',
  see,
});

export const queryNotOffline: Hint = {
  hint: 'Offline, `./` loaded but `./?from=mail` did not. Do navigations ignore the query when they look in the cache?',
  stronger: "Pass `ignoreSearch: request.mode === 'navigate'` to `match`.",
  see,
};

export const networkFirst: Hint = {
  hint: 'On lie-fi, where requests neither succeed nor fail, the page never loaded. Does your worker ask the network before the cache?',
  stronger: 'Look in the cache first, and call `fetch` only on a miss.',
};

export const missNotFetched: Hint = {
  hint: 'Online, this check fetched a file that is not cached. The request failed without reaching the server. Is a miss passed to `respondWith`?',
  stronger: `\`match\` resolves with \`undefined\` on a miss: it does not reject, and its promise is never falsy. ${returnIt}`,
};

export const missMadeUp: Hint = {
  hint: 'Online, this check fetched a file that is not cached, and your worker answered with something else. Does a miss go to the network?',
  stronger: returnIt,
};

export const fetchNotReturned: Hint = {
  hint: 'This check fetched a file that is not cached. The server answered, but the page never got that answer. Is the result of `fetch` returned?',
  stronger: returnIt,
};

export const sentTwice = (method: string): Hint => ({
  hint: `This check sent one ${method} from your page, and the server received it more than once. Does your worker call \`fetch\` twice, or without passing the result to \`respondWith\`?`,
  stronger:
    'If you do not call `respondWith`, the browser sends the request itself. Either fetch once and answer with that, or do nothing.',
  see: 'a-write-is-lost-or-sent-twice',
});

export const requestRebuilt: Hint = {
  hint: 'A request went through your worker, and reached the server without its headers or its query. Do you fetch a URL in place of the request?',
  stronger:
    'Call `fetch(request)`. `fetch(request.url)` drops the headers, the method and the body.',
};

export const queryIgnored = (file: string): Hint => ({
  hint: `This check fetched \`${file}?page=2\`, and got the answer to another URL. Is the query ignored for every request?`,
  stronger: "Only navigations may ignore it: `ignoreSearch: request.mode === 'navigate'`.",
});

export const postLost: Hint = {
  hint: "This check sent a POST to `./`, and did not get the server's answer to it. Does your worker treat a POST like a GET?",
  stronger:
    "Start the listener with `if (request.method !== 'GET') return;`, so that the browser sends it.",
  see: 'a-write-is-lost-or-sent-twice',
};

export const everyNavigation: Hint = {
  hint: "Online, this check opened `notes.html`, a page that it had put on the server, and the server's page did not appear. Does every navigation get the cached `./`?",
  stronger:
    'A navigation may ignore its query, but not its path. Look up `request` with `ignoreSearch`, and fetch it on a miss.',
};

export const forgotten: Hint = {
  hint: "This check ran your worker's script afresh, as a browser does after stopping an idle worker. After that, your app no longer loaded offline. Does it rely on a variable set during `install`, or on a cache name made from the time?",
  stronger:
    'Open the cache inside each event, under a name that is the same every time the script runs.',
  see,
};
