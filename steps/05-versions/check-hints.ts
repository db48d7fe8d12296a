import type { Hint } from '../../app/lab/checks/api.ts';

export { prefix } from '../03-precache/check-hints.ts';
export { installFails } from '../04-serve-offline/check-hints.ts';

const theRule =
  "Delete a cache only if its name starts with `'tracker-'` and it is not in `CURRENT_CACHES`.";

export const deletedEarly = (name: string): Hint => ({
  hint: `This check makes \`${name}\`, as an older version would have. It was gone while your worker was still installing. Open tabs still need it. Does your clean-up run before \`activate\`?`,
  stronger:
    'Call `deleteOldCaches()` only inside an `activate` listener: not in `install`, and not at the top level.',
});

export const overwritten = (name: string): Hint => ({
  hint: `This check makes \`${name}\`, as if an older version were still serving from it, and your worker wrote into it as it installed. Does the cache's name have a version in it?`,
  stronger: 'Import `VERSION` from `#resources/shell`, and put it on the end of `SHELL_CACHE`.',
  see: 'i-changed-my-code-and-nothing-happened',
});

export const otherAppDeleted = (name: string): Hint => ({
  hint: `This check makes \`${name}\`, as another app on this origin might, and your worker deleted it. Do you delete only names that start with \`tracker-\`?`,
  stronger: theRule,
});

export const noCleanUp: Hint = {
  hint: 'This check makes some `tracker-` caches, as older versions would have. Your worker activated, and all of them were still there. Does an `activate` listener delete them?',
  stronger: `In \`activate\`, go through \`await caches.keys()\`. ${theRule}`,
  see: 'an-old-version-will-not-go-away',
};

export const leftBehind = (names: string): Hint => ({
  hint: `This check makes some \`tracker-\` caches, as older versions would have. Your worker deleted some, but left \`${names}\`. Is your test for an old cache too narrow?`,
  stronger: `${theRule} Compare whole names.`,
  see: 'an-old-version-will-not-go-away',
});

export const currentDeleted: Hint = {
  hint: 'Your worker activated, and no cache held its own main.js. Does the clean-up delete the current cache too?',
  stronger: `${theRule} That list must hold the very name that install opens.`,
  see: 'the-page-is-blank-offline',
};

export const copiedFromOld = (file: string): Hint => ({
  hint: `This check leaves an old \`${file}\` in an older version's cache, and it ended up in the new cache. Does install copy files that it finds with \`caches.match\`?`,
  stronger:
    'These files keep their names when they change, so every version must download them again.',
  see: 'i-changed-my-code-and-nothing-happened',
});

export const stale = (file: string): Hint => ({
  hint: `This check lets the browser keep files for an hour, as many hosts do, and then deploys a new version. Your new worker did not serve the new \`${file}\`. Does install bypass the HTTP cache?`,
  stronger:
    "Give `addAll` a `new Request(url, { cache: 'reload' })` for every file, in place of the plain URL.",
  see: 'i-changed-my-code-and-nothing-happened',
});
