import { effect } from '@preact/signals-core';
import type { AccountScope, App } from '../app.ts';
import { isFailure } from '../github/failure.ts';
import { Prefetcher } from '../issues/cached/prefetch.ts';
import { saveChoices } from '../issues/choices.ts';
import { onChange } from '../on-change.ts';
import { repoOf } from '../ui/route.ts';

const STALE_AFTER_MS = 5 * 60_000;

/** Decides when to ask GitHub again, and saves what the user is likely to want offline. */
export function keepFresh(app: App): void {
  const refreshAppAndData = () => {
    app.refreshEverything();
    void app.worker.checkForUpdate();
  };
  const refreshIfStale = () => {
    const isStale = performance.now() - app.staleBefore.value > STALE_AFTER_MS;
    if (isStale && !document.hidden) refreshAppAndData();
  };
  onChange(app.connectivity.reconnections, refreshAppAndData);
  // Whatever was read before the worker took control was not saved.
  onChange(app.worker.state, (state) => state === 'active' && app.refreshEverything());
  // The status bar must stop saying that lists are saved once they have been cleared.
  onChange(app.storage.cleared, (cleared) => {
    if (cleared.length > 0) app.refreshEverything();
  });
  document.addEventListener('visibilitychange', refreshIfStale);
  setInterval(refreshIfStale, 60_000);

  app.account.subscribe((account) => {
    refreshSavedData(app, account);
    saveChoicesOfVisited(app, account);
  });
}

function refreshSavedData(app: App, { issues, repositories, ended }: AccountScope): void {
  const prefetcher = new Prefetcher(issues.cached);
  const stop = app.staleBefore.subscribe((since) => {
    void prefetcher.run(since);
    void repositories.refresh();
    void issues.kept.repositories.refresh();
  });
  ended.addEventListener('abort', stop);
}

/** Saves the labels and people of each repository that is shown online, for the pickers. */
function saveChoicesOfVisited(app: App, { reader, ended }: AccountScope): void {
  const asked = new Set<string>();
  const stop = effect(() => {
    const repo = repoOf(app.router.route.value)?.toLowerCase();
    const isReady =
      app.connectivity.state.value === 'online' && app.worker.state.value === 'active';
    if (!repo || asked.has(repo) || !isReady || !reader.canSave) return;
    asked.add(repo);
    saveChoices(reader, repo).catch((error: unknown) => {
      // Without them a picker still offers what it has seen, and accepts any name.
      if (isFailure(error, 'unreachable', 'timeout', 'cut')) asked.delete(repo);
    });
  });
  ended.addEventListener('abort', stop);
}
