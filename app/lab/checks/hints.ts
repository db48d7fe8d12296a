// Hints for what can go wrong in any lesson.
import type { Hint } from '../../shared/check-results.ts';

export const neverRegisters: Hint = {
  hint: 'The page was opened, and no worker was registered. Does main.ts still reach `navigator.serviceWorker.register`?',
  stronger:
    "Look in the inspector's Console for an error that stops main.ts early, and check that the function which registers is called.",
  see: 'my-worker-does-not-register',
};

export const registerFails = (url: string): Hint => ({
  hint: `The page tried to register \`${url}\` as its worker, and the browser refused. Is that the worker's URL?`,
  stronger: "Register `'sw.js'`, with no leading slash and no scope outside the app's folder.",
  see: 'my-worker-does-not-register',
});

export const installFails: Hint = {
  hint: 'Your worker failed to install. Does it ask for a file that does not exist, or list one twice?',
  stronger:
    "The promise given to `waitUntil` rejected. Look for a 404 in the inspector's Requests, and for the error in its Console.",
  see: 'install-fails-without-naming-a-file',
};

export const neverFinishes = (state: string): Hint => ({
  hint: `Your worker started ${state} and never finished. Does the promise that you give to \`waitUntil\` ever settle?`,
  stronger:
    'Look for a `new Promise` that is never resolved, an endless loop, or a wait for something that can only happen after this event.',
});

export const updateFails = (error: string): Hint => ({
  hint: `This check deployed a new version of your app, and the browser could not update to it: \`${error}\`. Does your code unregister the worker?`,
  stronger: 'Press "Ship a new version" in the inspector, and watch Lifecycle and Console.',
  see: 'an-old-version-will-not-go-away',
});

export const neverActivates: Hint = {
  hint: 'This check closed every tab of your app, and the new worker still did not become active. Did its install fail, or does its `activate` never finish?',
  stronger:
    'Press "Ship a new version" and then "Close and reopen" in the inspector, and see where the new worker stops.',
  see: 'an-old-version-will-not-go-away',
};

export const reloadsForEver: Hint = {
  hint: 'The page was opened, and it reloads for ever. Does it call `location.reload()` for something that is true again after every load?',
  stronger:
    'Reload only in answer to an event that happens once for each update, such as `controllerchange`, and never on load or because a worker is waiting or active.',
  see: 'the-page-reloads-for-ever',
};

export const pageFails = (path: string, network: string): Hint => ({
  hint: `This check opened \`${path}\` with the network ${network}, and the page did not load. Does your fetch listener give \`respondWith\` a response for it?`,
  stronger:
    "Do the same in the preview, and look for a request that nobody answered in the inspector's Requests. The promise given to `respondWith` must end in a `Response`.",
  see: 'the-page-is-blank-offline',
});

export const fetchHangs = (url: string): Hint => ({
  hint: `This check fetched \`${url}\` from your page, and no answer came. Does the promise that you give to \`respondWith\` settle?`,
  stronger:
    'Look for a `new Promise` that is never resolved, or a wait for a network that is down.',
});

export const controlMissing = (kind: string, name: string): Hint => ({
  hint: `The page shows no ${kind} named "${name}" that can be used. Did an error stop it from rendering, or has the ${kind} been renamed?`,
  stronger: `Look in the inspector's Console for an error, and keep the name that the lesson gives the ${kind}.`,
});

export const checkHangs: Hint = {
  hint: 'This check was still waiting for your app after two minutes. Does the page or the worker loop without end?',
  stronger: "Look in the inspector's Requests and Console for something that repeats.",
};
