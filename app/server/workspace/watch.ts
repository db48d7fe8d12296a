import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { watch } from 'chokidar';
import { isToolFile } from '../files.ts';
import { META_FOLDER } from './stored.ts';

/** chokidar drops a file's further changes for 50 ms after it reports one. */
const SECOND_LOOK_MS = 80;
const POLL_MS = 500;

/**
 * Calls `onChange` after any editor's save, and after a `goto` from another terminal. Resolves
 * with a function that stops watching.
 */
export async function watchFolder(
  link: string,
  onChange: () => void,
): Promise<() => Promise<unknown>> {
  // Links inside the folder are not followed, but the folder may itself be one.
  const folder = await realpath(link);
  let secondLook: NodeJS.Timeout | undefined;
  const changed = () => {
    onChange();
    clearTimeout(secondLook);
    secondLook = setTimeout(onChange, SECOND_LOOK_MS).unref();
  };

  // Change events are quick, but some disks send none: /mnt/c in WSL, network shares and some
  // container mounts. Nothing tells those apart, so a second watcher always polls.
  const watchers = [false, true].map((usePolling) =>
    watch(folder, {
      usePolling,
      interval: POLL_MS,
      binaryInterval: POLL_MS,
      ignoreInitial: true,
      followSymlinks: false,
      ignored: (file) => !isWatched(folder, file),
    })
      .on('all', changed)
      .on('error', (error) => usePolling && console.error(`Cannot watch: ${String(error)}`)),
  );
  await Promise.all(watchers.map((one) => new Promise<void>((ready) => one.once('ready', ready))));
  return () => {
    clearTimeout(secondLook);
    return Promise.all(watchers.map((watcher) => watcher.close()));
  };
}

/** chokidar writes forward slashes on Windows too, so paths are compared name by name. */
export function isWatched(folder: string, file: string, { relative, sep } = path): boolean {
  const [first = '', ...rest] = relative(folder, file).split(sep);
  if (first !== META_FOLDER) return ![first, ...rest].some(isToolFile);
  // A jump ends by writing its small JSON files. Backups are many, and never change.
  return rest.every((name) => name.endsWith('.json'));
}
