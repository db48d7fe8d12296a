import type { Issue, Octokit } from '#resources/github';

export interface Account {
  login: string;
  issues: Issue[];
}

/** The token that the user saved, or '' if there is none. */
export function readToken(): string {
  return localStorage.getItem('githubToken') ?? '';
}

export async function saveToken(token: string): Promise<void> {
  localStorage.setItem('githubToken', token);

  // TODO (lesson 8): forget the previous account's answers.
}

/** Who the token belongs to, and the open issues that are assigned to them. */
export async function fetchAccount(github: Octokit): Promise<Account> {
  const [user, items] = await Promise.all([
    github.rest.users.getAuthenticated(),
    github.paginate('GET /issues', { filter: 'assigned', per_page: 100 }),
  ]);
  const issues = items.filter((item) => !item.pull_request);
  return { login: user.data.login, issues };
}
