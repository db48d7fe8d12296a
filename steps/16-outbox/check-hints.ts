import type { Hint } from '../../app/lab/checks/api.ts';

const see = 'a-write-is-lost-or-sent-twice';
const sendThenDelete =
  'For each entry, `await createIssue(entry)`, and only then `await deleteEntry(entry.id)`.';

export const noForm: Hint = {
  hint: 'The page was opened, and it has no "Create issue" button. Does main.ts import `./new-issue.ts`?',
  stronger: "Add `import './new-issue.ts';` to main.ts.",
};

export const notStored: Hint = {
  hint: 'This check created an issue and kept GitHub from answering. Meanwhile the issue was not in IndexedDB. Does `addEntry` store it there, and is it deleted only after sending?',
  stronger: `Closing the tab now would lose it. Add it to the store in \`addEntry\`. ${sendThenDelete}`,
  see,
};

export const lostOffline: Hint = {
  hint: 'This check created an issue offline, and afterwards it was not in IndexedDB. Do you delete it whatever became of the request?',
  stronger: `Let a failure end the loop. ${sendThenDelete}`,
  see,
};

export const notListed: Hint = {
  hint: 'This check created issues offline, and after a reload the page did not list them. Does `listEntries` read the store, through an index that the entries have a value for?',
  stronger:
    "An index leaves out records that lack its key path. Give each entry `addedAt`, and return `getAllFromIndex('outbox', 'addedAt')`.",
  see,
};

export const notSent: Hint = {
  hint: 'This check created issues with your form. With the network working, GitHub did not get all of them. Does `sendEntries` call `createIssue` for every entry?',
  stronger: `Look in the inspector's Console for an error. ${sendThenDelete}`,
  see,
};

export const notDeleted: Hint = {
  hint: 'GitHub confirmed an issue, and it stayed in the outbox, to be sent again. Do you delete it, and outside any transaction that began before the request?',
  stronger: `A transaction commits while you await the network, so a later \`delete\` on it throws. Read the entries first. ${sendThenDelete}`,
  see,
};

export const outOfOrder: Hint = {
  hint: 'Three issues were waiting, and GitHub got them in another order. Do you read them by the time that they were added?',
  stronger:
    "`getAll` sorts by key, and the ids are random. Use `getAllFromIndex('outbox', 'addedAt')`.",
};

export const allAtOnce: Hint = {
  hint: 'This check kept GitHub from answering for the first issue, and the next was sent meanwhile, so they may arrive in any order. Do you await each before the next?',
  stronger: `Use \`for…of\`, not \`forEach\` or \`Promise.all\`. ${sendThenDelete}`,
};

export const errorTakenAsSent = (status: number): Hint => ({
  hint: `This check made GitHub answer ${status}, and the issue was then not in the outbox, so it is lost. Do you take any answer as success?`,
  stronger:
    '`fetch` resolves for an HTTP error, so test `response.ok`. `createIssue` rejects for one: let that skip the delete.',
  see,
});

export const overtaken: Hint = {
  hint: 'This check made GitHub answer the first issue with a 500, and the one behind it was sent anyway, out of order. Do you catch the error inside the loop?',
  stronger: 'Stop at the first failure. The form catches the error and explains it.',
};

export const stuck: Hint = {
  hint: 'After a failure, "Send now" did not send the waiting issues. Does a failed attempt leave a flag set, or a lock held?',
  stronger:
    '`navigator.locks.request` lets go when its callback settles, on failure too. A flag of your own needs `finally`.',
  see,
};

export const sentTwice: Hint = {
  hint: 'This check pressed "Send now" in a second tab while the first was sending, and GitHub got the same issue twice. Do you send under a lock that all tabs share, and read the entries inside it?',
  stronger:
    "A variable guards one tab only. Put the whole loop, `listEntries()` included, inside `navigator.locks.request('outbox', …)`.",
  see,
};

export const latecomerLost: Hint = {
  hint: 'This check created an issue while another was being sent, and it vanished without reaching GitHub. Do you clear the whole store after sending?',
  stronger: `Delete only what was sent. ${sendThenDelete}`,
  see,
};
