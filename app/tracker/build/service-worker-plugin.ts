import type { Plugin } from 'vite';
import type { Shell } from '../../../sw/protocol.ts';
import { bundleScript } from '../../server/build/script.ts';
import { contentHash, filesHash, readFolder, type Files } from '../../server/files.ts';
import { packagePath } from '../../server/paths.ts';

/** index.html has this where its version goes. */
const VERSION_PLACEHOLDER = 'SHELL_VERSION';

const CLASSIC_SCRIPT = { format: 'iife', minify: true } as const;

/** Adds public/, reset.js and sw.js to a build. The worker learns the shell's files and version from it. */
export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    generateBundle: {
      order: 'post',
      async handler(_options, bundle) {
        const page = bundle['index.html'];
        if (page?.type !== 'asset') throw new Error('The tracker’s build has no index.html.');
        const { files, rename } = await readPublicFiles();
        page.source = rename(String(page.source));
        for (const [fileName, source] of files) this.emitFile({ type: 'asset', fileName, source });
        for (const [name, file] of Object.entries(bundle)) {
          files.set(name, Buffer.from('code' in file ? file.code : file.source));
        }

        // Bundled alone: a chunk shared with the app would come from the cache that it must mend.
        const reset = await bundleScript('app/tracker/reset/main.ts', CLASSIC_SCRIPT);
        this.emitFile({ type: 'asset', fileName: 'reset.js', source: reset });

        const shell = describeShell([...files.keys()].sort());
        const define = { SHELL: JSON.stringify(shell) };
        const worker = await bundleScript('sw/main.ts', CLASSIC_SCRIPT, { define });
        const version = filesHash(files.set('sw.js', Buffer.from(worker)));
        const stamp = (text: unknown) => String(text).replace(VERSION_PLACEHOLDER, version);
        page.source = stamp(page.source);
        this.emitFile({ type: 'asset', fileName: 'sw.js', source: stamp(worker) });
      },
    },
  };
}

/** The PNG icons get hashed names, so that an update copies them and does not download them. */
async function readPublicFiles(): Promise<{ files: Files; rename: (text: string) => string }> {
  const found = await readFolder(packagePath('app/tracker/public'));
  const rename = (text: string) =>
    text.replace(/([\w-]+)\.png/g, (name, stem: string) => {
      const picture = found.get(name);
      return picture ? `assets/${stem}-${contentHash(picture).slice(0, 8)}.png` : name;
    });
  const files: Files = new Map();
  for (const [name, content] of found) {
    const isManifest = name.endsWith('.webmanifest');
    files.set(rename(name), isManifest ? Buffer.from(rename(String(content))) : content);
  }
  return { files, rename };
}

/** The reset page is left out: it has to work when the worker or its cache does not. */
function describeShell(names: string[]): Shell {
  const isHashed = (name: string) => name.startsWith('assets/');
  const files = names.filter(
    (name) => !name.endsWith('.html') && !name.startsWith('assets/reset-'),
  );
  return {
    version: VERSION_PLACEHOLDER,
    immutable: files.filter(isHashed),
    mutable: ['./', ...files.filter((name) => !isHashed(name))],
  };
}
