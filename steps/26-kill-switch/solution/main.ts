// The page's script. The build turns it, with all that it imports, into main.js.
import { showStatus } from './status.ts';

showStatus('Service worker', 'retired');
