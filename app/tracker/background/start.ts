import { IMAGE_CACHE, imageKey } from '../../../sw/protocol.ts';
import type { App } from '../app.ts';
import { News } from '../issues/news/news.ts';
import { listenForShortcuts } from '../ui/frame/shortcuts.ts';
import { submitOnControlEnter } from '../ui/submit-key.ts';
import { keepFresh } from './refreshing.ts';

/** Starts what the app does by itself, once the first screen is up. */
export function startBackgroundWork(app: App): void {
  void app.worker.start();
  app.connectivity.watch();
  void import('../ui/write/index.ts');
  void import('./sending.ts').then(({ keepSending }) => keepSending(app));
  app.account.subscribe(({ news, issues }) => (news.value = new News(issues)));
  keepFresh(app);
  listenForShortcuts(app.router);
  addEventListener('keydown', submitOnControlEnter);
  addEventListener('error', (event) => forgetBrokenImage(app, event), { capture: true });
}

/** The worker cannot look inside a picture from a host without CORS, so it may have saved an error. */
function forgetBrokenImage({ account }: App, { target }: Event): void {
  if (!(target instanceof HTMLImageElement) || !account.value.reader.canSave) return;
  caches
    .open(IMAGE_CACHE)
    .then((cache) => cache.delete(imageKey(target.src)))
    .catch(() => undefined);
}
