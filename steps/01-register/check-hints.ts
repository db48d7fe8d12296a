import type { Hint } from '../../app/lab/checks/api.ts';

const see = 'my-worker-does-not-register';

export const neverRegisters: Hint = {
  hint: 'The page was opened, and no call to `navigator.serviceWorker.register` was seen. Is the call in main.ts, and does anything run it?',
  stronger:
    "Pass the function itself to `window.addEventListener('load', …)`. The `load` event fires on `window`, not on `document`.",
  see,
};

export const outsideFolder = (url: string): Hint => ({
  hint: `This check serves your app from another folder, as a real host might. The app looked for its worker outside that folder, at \`${url}\`. Does the path start with a slash?`,
  stronger:
    "A leading slash means the top of the site. Register `'sw.js'`, which resolves against the page.",
  see: 'it-fails-in-a-sub-folder',
});

export const wrongScript = (url: string): Hint => ({
  hint: `The page registered \`${url}\`, and the browser refused it. Is that the name of the built worker?`,
  stronger: "The browser never sees sw.ts. The build turns it into sw.js, so register `'sw.js'`.",
  see,
});

export const wrongScope = (outcome = ''): Hint => ({
  hint: `The page registered sw.js, but not for the app's folder. The browser answered \`${outcome}\`. Do you pass a \`scope\`?`,
  stronger:
    "Leave the `scope` option out. The default is the worker's own folder, and a scope cannot reach above it.",
  see: 'it-fails-in-a-sub-folder',
});

export const successNotShown: Hint = {
  hint: 'This check holds sw.js back for a moment, as a slow network would. The page read the same before and after it arrived. Do you show success only once `register()` has resolved?',
  stronger: '`await` the call to `register`, and call `showStatus` on the next line.',
};

export const rejectionIgnored: Hint = {
  hint: 'This check answers sw.js with a 404. `register()` rejected, and the page did not say so. Is the rejection caught and shown?',
  stronger:
    'Put `await navigator.serviceWorker.register(…)` inside `try`, and call `showStatus` in `catch`. Users never see the console.',
  see,
};

export const failureLooksLikeSuccess: Hint = {
  hint: 'This check answers sw.js with a 404, and the page said the same as when all went well. Does the success message run after a failure too?',
  stronger:
    'Show success inside `try`, right after the `await`, and a different message in `catch`.',
};

export const noFeatureTest: Hint = {
  hint: 'This check opens the page with no `navigator.serviceWorker`, as on plain HTTP, and your code then failed. Is there a feature test before every use?',
  stronger:
    'Use it only inside `if (\'serviceWorker\' in navigator)`, and show "unavailable" in the `else`.',
  see: 'it-fails-on-a-phone',
};

export const unavailableNotShown: Hint = {
  hint: 'This check opens the page with no `navigator.serviceWorker`, as on plain HTTP, and it had no message of its own for that. Does your feature test have an `else`?',
  stronger:
    'When `\'serviceWorker\' in navigator` is false, show "unavailable". Keep that word out of the messages for success and failure.',
  see: 'it-fails-on-a-phone',
};
