import { workerState } from './offline/offline-worker.ts';
import { reader } from './store/reader.ts';
import './ui/styles/index.css';
import { firstContent, paintWithContent } from './ui/first-content.ts';
import './ui/frame/tracker-app.ts';
import { listingFor } from './ui/current-listing.ts';
import { route } from './ui/route.ts';

// The saved list is asked for before anything is drawn, so that it arrives meanwhile.
if (route.value.view === 'list' && reader.value.session.user) {
  listingFor(reader.value, route.value);
  paintWithContent();
}

// Everything that showing it does not need comes after it is on screen.
firstContent.then(() => import('./background.ts')).catch(() => (workerState.value = 'failed'));
