import type { Hint } from '../../app/lab/checks/api.ts';

const listen =
  'In `watch`, add a `statechange` listener to the worker, and call `showWorker` in it whatever the state.';

export const noWorker: Hint = {
  hint: 'The page was opened, and no worker went through its lifecycle. Does main.ts still register sw.js, and leave it registered?',
  stronger:
    "Keep lesson 1's call to `register`, and look in the inspector's Console for an error that stops main.ts before it.",
  see: 'my-worker-does-not-register',
};

export const noStates: Hint = {
  hint: 'A first worker went from installing to activating, and the page did not change. Is `watchLifecycle` called, and does it watch the worker that is installing?',
  stronger:
    'Call `watchLifecycle(registration)` in main.ts after `register()`. On a first visit `registration.active` is null: the worker is in `registration.installing`.',
};

export const readOnce: Hint = {
  hint: 'A worker moved on to activating, and the page still said "installing". Is its state read only once?',
  stronger: listen,
};

export const stateMissed = (state: ServiceWorkerState): Hint => ({
  hint: `A worker became \`${state}\`, and the page did not change. Does your \`statechange\` listener run every time, for every worker and state?`,
  stronger: listen,
});

export const updateMissed: Hint = {
  hint: 'This check deployed a new version, which began to install while the page was open, and the page did not change. Do you listen for `updatefound`?',
  stronger:
    'On `updatefound`, the new worker is `registration.installing`. Show it at once, because `statechange` only fires when it leaves that state.',
};

export const secondUpdateMissed: Hint = {
  hint: 'This check deployed a second update, which began to install, and the page did not change. Does your `updatefound` listener run only once?',
  stronger:
    'A page can stay open through many updates. Keep the listener, and watch `registration.installing` each time that it fires.',
};

export const redundantMissed: Hint = {
  hint: 'This check deployed an update that fails to install, and the page showed nothing new when it became `redundant`. Is that state left out?',
  stronger:
    'A redundant worker is in none of the three slots. Keep hold of the worker itself, and show `worker.state` on every `statechange`.',
};

export const waitingMissed: Hint = {
  hint: 'The page was loaded while a worker was already waiting, and it did not show that worker. Do you look in `registration.waiting`?',
  stronger:
    '`updatefound` fired before this page existed. In `watchLifecycle`, call `watch(registration.waiting)` too.',
  see: 'an-old-version-will-not-go-away',
};

export const waitingNotFollowed: Hint = {
  hint: 'A worker that was waiting when the page loaded then activated, and the page did not follow it. Does that worker get a `statechange` listener too?',
  stronger:
    'Pass `registration.waiting` to `watch`, like every other worker, instead of only showing it.',
};
