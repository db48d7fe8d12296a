import { messageOf } from '../../github/failure.ts';
import { keptRepositories } from '../../store/kept-repos.ts';
import type { KeptRepositories } from '../../issues/kept/kept.ts';
import { reader } from '../../store/reader.ts';
import { Signal } from '../../store/signal.ts';
import { askForPersistence } from '../../offline/storage-space.ts';
import { route } from '../route.ts';

/** What is being done to a kept repository, or why it could not be, for the panel to show. */
export const lastAction = new Signal<{ repo: string; problem?: string } | null>(null);

route.subscribe(() => (lastAction.value = null));

/** Resolves with whether it worked. */
export async function act(
  repo: string,
  action: (kept: KeptRepositories) => Promise<unknown>,
): Promise<boolean> {
  lastAction.value = { repo };
  try {
    await action(keptRepositories(reader.value));
    lastAction.value = null;
    return true;
  } catch (error) {
    lastAction.value = { repo, problem: messageOf(error) };
    return false;
  }
}

export function keep(repo: string): Promise<boolean> {
  void askForPersistence();
  return act(repo, (kept) => kept.keep(repo));
}
