import type { Issue, Octokit } from '#resources/github';

export interface Account {
  login: string;
  issues: Issue[];
}

/** The token that the user saved, or '' if there is none. */
export function readToken(): string {
  // TODO: read it from localStorage.
  return '';
}

export async function saveToken(token: string): Promise<void> {
  // TODO: keep it in localStorage.

  // TODO (lesson 8): forget the previous account's answers.
}

/** Who the token belongs to, and the open issues that are assigned to them. */
export async function fetchAccount(github: Octokit): Promise<Account> {
  const user = await github.rest.users.getAuthenticated();
  // TODO: fetch the issues too.
  return { login: user.data.login, issues: [] };
}
