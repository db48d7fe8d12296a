import './ui/styles/index.css';
import { createApp } from './app.ts';
import { provideApp } from './ui/element.ts';
import './ui/frame/tracker-app.ts';
import { searchOf } from './ui/route.ts';

const LONGEST_BLANK_MS = 150;

const app = createApp();
provideApp(document.body, app);
void savedListRead().then(() => document.body.prepend(document.createElement('tracker-app')));

// Whatever the first screen does not need is loaded after it has been painted.
app.paint.firstContent
  .then(() => import('./background/start.ts'))
  .then(({ startBackgroundWork }) => startBackgroundWork(app))
  .catch(() => (app.worker.state.value = 'failed'));

/** A frame that said "Loading…" for an instant would only delay the one that has the rows. */
function savedListRead(): Promise<void> {
  const route = app.router.route.value;
  const { session, issues } = app.account.value;
  if (route.view !== 'list' || !session.user) return Promise.resolve();
  const list = issues.list(route.source, searchOf(route));
  return new Promise((resolve) => {
    const stop = list.state.subscribe((state) => state && resolve());
    setTimeout(() => {
      stop();
      resolve();
    }, LONGEST_BLANK_MS);
  });
}
