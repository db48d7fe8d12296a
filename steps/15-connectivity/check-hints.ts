import type { Hint } from '../../app/lab/checks/api.ts';

export const noLine: Hint = {
  hint: 'The page was opened, and it has no "Network" line that says online, offline or lie-fi. Does main.ts call `watchConnection()`?',
  stronger:
    'Import `watchConnection` from ./connectivity.ts, and call it at the top level of main.ts.',
};

export const notOnline: Hint = {
  hint: 'The network was working, and the page did not say "online". Does your probe ask for something that exists, and give it time to answer?',
  stronger: "Fetch `'./'`, allow it about 3000 milliseconds, and count any response as online.",
};

export const trustsOnLine: Hint = {
  hint: 'This check cut the network and skipped a minute ahead. The page called no `fetch`, and did not say "offline". Does it trust `navigator.onLine`, or probe only once?',
  stronger:
    '`onLine` is true whenever a network is attached. In `probe`, `await fetch(…)` and see what becomes of it.',
};

export const workerAnswers: Hint = {
  hint: 'This check cut the network. Your probe never reached the server, and the page did not say "offline". Is the probe a GET, which your worker can answer from a cache?',
  stronger: "Give it `method: 'HEAD'`, which your fetch listener leaves to the network.",
};

export const httpCacheAnswers: Hint = {
  hint: 'This check lets the browser keep files for an hour, as many hosts do, and then cuts the network. Your probe never reached the server, and the page did not say "offline". Did the HTTP cache answer it?',
  stronger: "Give the probe `cache: 'no-store'`.",
};

export const failureIgnored: Hint = {
  hint: 'This check cut the network. Your probe failed, and the page did not say "offline". Do you `await` the fetch, and catch its rejection?',
  stronger:
    "Put `await fetch(…)` inside `try`, and return `'offline'` when it rejects with a `TypeError`.",
};

export const noTimeout: Hint = {
  hint: 'This check switched to lie-fi, where no request is answered, and skipped a minute ahead. The page had still not said so. Does the probe have a timeout?',
  stronger:
    "Pass `signal: AbortSignal.timeout(3000)` to `fetch`, and return `'lie-fi'` when that aborts it.",
};

export const noRecovery: Hint = {
  hint: 'This check brought the network back and skipped a minute ahead, and the page still did not say "online". Do the probes go on after one has failed?',
  stronger:
    'Schedule the next probe whatever the last one found, and make a new timeout signal for each.',
};

export const trustsEvent: Hint = {
  hint: 'This check fired `online` while nothing could be reached, as a browser can, and the page believed it. Does your listener set the line without probing?',
  stronger:
    'Let the `online` and `offline` events start a probe, and show only what the probe finds.',
};
