import type { App } from '../../app.ts';

/** Starts or resumes a copy, and resolves with whether that worked. */
export function keep({ storage, account }: App, repo: string): Promise<boolean> {
  void storage.askForPersistence();
  return account.value.issues.kept.attempt(repo, (all) => all.keep(repo));
}
