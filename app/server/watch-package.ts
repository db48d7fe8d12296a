import { once } from 'node:events';
import { watch } from 'chokidar';
import { forgetBuilds } from './build/page-cache.ts';
import { packagePath } from './paths.ts';

/** An editor's save, or a checkout, is a burst of changes. */
const PAUSE_MS = 100;

/** For `npm run dev`: after an edit to the package's own files, the next request builds afresh. */
export async function watchPackage(onEdit: () => void): Promise<void> {
  let pause: NodeJS.Timeout | undefined;
  const options = { cwd: packagePath(), ignoreInitial: true };
  const watcher = watch(['app', 'sw', 'steps', 'resources'], options).on('all', () => {
    clearTimeout(pause);
    pause = setTimeout(() => {
      forgetBuilds();
      onEdit();
    }, PAUSE_MS);
  });
  await once(watcher, 'ready');
}
