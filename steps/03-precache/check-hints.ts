import type { Hint } from '../../app/lab/checks/api.ts';

const see = 'install-fails-without-naming-a-file';
const theList = "The shell is exactly `'./'`, `'style.css'` and `'main.js'`.";
const letItReject =
  'Give `waitUntil` the promise of one `cache.addAll` for the whole shell, with no `catch` and no `allSettled`. A rejection is what discards the broken worker.';

export const rootRelative = (path: string): Hint => ({
  hint: `This check serves your app from another folder, as a real host might. Install failed because it asked for \`${path}\`, outside that folder. Do your URLs start with a slash?`,
  stronger: `URLs resolve against sw.js, so write them with no leading slash. ${theList}`,
  see: 'it-fails-in-a-sub-folder',
});

export const noSuchFile = (path: string): Hint => ({
  hint: `Install failed because it asked for \`${path}\`, and the server has no such file. Is it misspelt, or left over from an experiment?`,
  stronger: `List what the browser downloads, not your sources. ${theList}`,
  see,
});

export const listedTwice: Hint = {
  hint: 'Install failed, although the server had every file that it was asked for. Is a URL listed twice?',
  stronger:
    "`addAll` rejects duplicates, and `'main.js'` and `'./main.js'` are the same URL. Name each file once.",
  see,
};

export const installRejects: Hint = {
  hint: `Install failed, although the server had every file that it was asked for. What rejects the promise that you give to \`waitUntil\`?`,
  stronger: '`caches.open` gives a promise, so `await` it before you call `addAll` on the cache.',
  see,
};

export const nothingCached: Hint = {
  hint: 'Your worker installed, and nothing was cached. Does sw.ts have an `install` listener that fills a cache?',
  stronger:
    'In the listener, call `event.waitUntil(precache())`. Note the inner brackets: `waitUntil` takes a promise, not a function.',
};

export const indexHtml: Hint = {
  hint: 'Your worker cached `index.html`, but visitors ask for `./`, and to a cache those are different URLs. Is `./` in your list?',
  stronger: theList,
  see: 'the-page-is-blank-offline',
};

export const leftOut = (file: string): Hint => ({
  hint: `Your worker installed, and \`${file}\` was not in any cache, so the page would be broken offline. Is it left out of your list?`,
  stronger: theList,
  see: 'the-page-is-blank-offline',
});

export const prefix = (name: string): Hint => ({
  hint: `Your worker made a cache called \`${name}\`, which later lessons could not tell from another app's. Does its name start with \`tracker-\`?`,
  stronger: "Call the cache `'tracker-shell'`.",
});

export const doesNotWait: Hint = {
  hint: 'This check holds style.css back, as a slow network would, and your worker finished installing without it. Do you call `event.waitUntil` in `install`, and is the promise of the caching returned to it?',
  stronger:
    'An `async` listener is not enough. Call `event.waitUntil(precache())` at once, and inside `precache`, `await` or `return` the promise of `addAll`.',
};

export const swallowed = (file: string): Hint => ({
  hint: `This check answers \`${file}\` with a 404, and your worker still installed. Is the failure caught or skipped before it reaches \`waitUntil\`?`,
  stronger: letItReject,
});

export const stored404 = (file: string): Hint => ({
  hint: `This check answers \`${file}\` with a 404, and your worker stored that error page in its place and installed. Do you use \`put\` without testing \`response.ok\`?`,
  stronger:
    '`fetch` resolves for a 404, and `put` stores anything. Use `addAll`, or throw when an answer is not `ok`.',
});

export const cutSwallowed: Hint = {
  hint: 'This check drops the connection when your worker asks for main.js, and your worker still installed. Is a network error caught before it reaches `waitUntil`?',
  stronger: letItReject,
};
