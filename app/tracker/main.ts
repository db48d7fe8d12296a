import './ui/styles/index.css';
import { createApp } from './app.ts';
import { provideApp } from './ui/element.ts';
import './ui/frame/tracker-app.ts';
import { searchOf } from './ui/route.ts';

const app = createApp();
const route = app.router.route.value;
const { session, issues } = app.account.value;

// Ask for the saved list before anything is drawn, so that it arrives in the meantime.
if (route.view === 'list' && session.user) {
  issues.list(route.source, searchOf(route));
  app.paint.hideUntilContent();
}
provideApp(document.body, app);
document.body.prepend(document.createElement('tracker-app'));

// Whatever the first screen does not need is loaded after it has been painted.
app.paint.firstContent
  .then(() => import('./background/start.ts'))
  .then(({ startBackgroundWork }) => startBackgroundWork(app))
  .catch(() => (app.worker.state.value = 'failed'));
