import type { Hint } from '../../app/lab/checks/api.ts';

const useExplain =
  'Catch the error in `refresh`, and show `explain(error)` from `#resources/github`. It tells a 401 from a dead network.';
const theLabel =
  'In `render`, the button reads "Refresh" while the field holds the saved token, and "Save" otherwise. Both depend on `readToken`.';

export const noForm: Hint = {
  hint: 'The page was opened, and it has no field called "GitHub token". Does main.ts import `./issue-list.ts`?',
  stronger:
    "Add `import './issue-list.ts';` to main.ts. Until that module runs, `<issue-list>` is an empty tag.",
};

export const noSave: Hint = {
  hint: 'On a first visit, with no token saved, the button did not read "Save". Is there a token in the source, or is the label fixed?',
  stronger: `\`readToken\` must give \`''\` when localStorage has none. ${theLabel}`,
};

export const tokenInSource: Hint = {
  hint: 'GitHub received a token that nobody had typed. Is there a token in the source?',
  stronger:
    'Every visitor downloads main.js. Take the token out, and use only what `readToken` finds in localStorage. If it was a real one, revoke it.',
};

export const tokenNotSent: Hint = {
  hint: 'This check typed and saved a token, and no request took it to GitHub. Does `readToken` give back what `saveToken` stored?',
  stronger:
    "In account.ts, use `localStorage.setItem` and `localStorage.getItem` with the same key, `'githubToken'`.",
};

export const issuesNotFetched: Hint = {
  hint: 'The token reached GitHub, but the page never asked for `/issues`. Does `fetchAccount` fetch the list?',
  stronger:
    "In account.ts, await `github.paginate('GET /issues', { filter: 'assigned' })`, and return the result as `issues`.",
};

export const notListed = (title: string): Hint => ({
  hint: `This check saved the practice token, and the page did not show the assigned issue "${title}". Is every assigned issue fetched, and its title rendered?`,
  stronger:
    "Ask for `filter: 'assigned'`, drop only items with `pull_request`, and put `issue.title` in `renderIssue`. The inspector's Requests shows whether GitHub answered.",
});

export const titleIsMarkup: Hint = {
  hint: 'This check opened an issue with HTML in its title, and your page made an element of it. Anyone who can open an issue could steal the token. Do you use `innerHTML` or `unsafeHTML`?',
  stronger: "Put `${issue.title}` straight into Lit's `html` template, which inserts it as text.",
};

export const titleChanged: Hint = {
  hint: 'This check opened an issue with `&` and `<b>` in its title, and the page did not show them as written. Do you strip or escape titles yourself?',
  stronger: 'Lit already inserts `${issue.title}` as text, so pass it unchanged.',
};

export const pullRequestListed = (title: string): Hint => ({
  hint: `The page lists "${title}", which is a pull request. GitHub sends those among the issues. Do you filter them out?`,
  stronger: 'In `fetchAccount`, keep only the items that have no `pull_request`.',
});

export const notMine = (title: string): Hint => ({
  hint: `The page lists "${title}", which is not an open issue assigned to this user. Do you ask GitHub for the right list?`,
  stronger: "Ask `GET /issues` for `filter: 'assigned'`, and leave `state` at its default, open.",
});

export const noLogin: Hint = {
  hint: 'The issues appeared, but not the login that the token belongs to. Do you fetch the user, and show their `login`?',
  stronger:
    '`github.rest.users.getAuthenticated()` resolves with the user in `data`. Return `data.login` from `fetchAccount`.',
};

export const noRefresh: Hint = {
  hint: 'The token was saved, and "Save" did not become "Refresh". Does the label follow whether a token is saved?',
  stronger: theLabel,
};

export const tokenNotStored: Hint = {
  hint: 'The token was saved, and it is not in localStorage, so it would be gone at the next visit. Is it kept only in a variable or in sessionStorage?',
  stronger: "In `saveToken`, call `localStorage.setItem('githubToken', token)`.",
};

export const tokenNotRead: Hint = {
  hint: 'The page was reloaded, and its button did not read "Refresh", though localStorage has the token. Is it read when the page starts?',
  stronger: "`readToken` should return `localStorage.getItem('githubToken') ?? ''`.",
};

export const refreshIsStale: Hint = {
  hint: 'This check opened an issue on GitHub and pressed "Refresh", and the issue did not appear. Does every refresh ask the network, and show its answer?',
  stronger:
    "Press Refresh and watch the inspector's Requests. `/issues` must reach the network each time, with the saved token.",
  see: 'the-list-is-stale-after-a-change',
};

export const badTokenSilent: Hint = {
  hint: 'This check saved a wrong token, which GitHub refuses with a 401, and the page said nothing about it. Is the error caught and shown?',
  stronger: useExplain,
};

export const badTokenVague: Hint = {
  hint: 'This check saved a wrong token, and the message did not tell the user that the token is the trouble. Does every failure get the same words?',
  stronger: useExplain,
};
