// The page's script. The build turns it, with all that it imports, into main.js.
import { showStatus } from './status.ts';

// TODO (lesson 1): register the worker, in place of the next line.
showStatus('Service worker', 'none yet');
