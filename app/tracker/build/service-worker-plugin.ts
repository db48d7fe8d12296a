import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import type { Plugin } from 'vite';
import { HASH_LENGTH, type Shell } from '../../../sw/protocol.ts';

type Files = Map<string, Buffer>;

/** index.html has this where its version goes. */
const VERSION_PLACEHOLDER = 'SHELL_VERSION';

/** Adds public/, reset.js and sw.js to a build, and tells the worker which files the shell has. */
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
        const reset = await bundleScript('../reset/main.ts');
        this.emitFile({ type: 'asset', fileName: 'reset.js', source: reset });

        const shell = describeShell(files);
        const worker = await bundleScript('../../../sw/main.ts', { SHELL: JSON.stringify(shell) });
        const version = hash([...files.values(), worker].map(hash).sort().join());
        const stamp = (text: unknown) => String(text).replace(VERSION_PLACEHOLDER, version);
        page.source = stamp(page.source);
        this.emitFile({ type: 'asset', fileName: 'sw.js', source: stamp(worker) });
      },
    },
  };
}

/** The PNG icons get hashed names, so that the manifest changes whenever an icon does. */
async function readPublicFiles(): Promise<{ files: Files; rename: (text: string) => string }> {
  const found: Files = new Map();
  for (const name of await readdir(pathTo('../public'))) {
    if (!name.startsWith('.')) found.set(name, await readFile(pathTo(`../public/${name}`)));
  }
  const rename = (text: string) =>
    text.replace(/([\w-]+)\.png/g, (name, stem: string) => {
      const picture = found.get(name);
      return picture ? `assets/${stem}-${hash(picture).slice(0, 8)}.png` : name;
    });
  const files: Files = new Map();
  for (const [name, content] of found) {
    const isManifest = name.endsWith('.webmanifest');
    files.set(rename(name), isManifest ? Buffer.from(rename(String(content))) : content);
  }
  return { files, rename };
}

/** Other pages are left out: they have to come from the host, even when the cache is broken. */
function describeShell(files: Files): Shell {
  const hashes = [...files]
    .filter(([name]) => !name.endsWith('.html') && !name.startsWith('assets/reset-'))
    .map(([name, content]) => [name, hash(content)] as const);
  return { version: VERSION_PLACEHOLDER, hashes: Object.fromEntries(hashes.sort()) };
}

/** Bundles a module and all that it imports into one classic script. */
async function bundleScript(entry: string, define?: Record<string, string>): Promise<string> {
  const { output } = await build({
    input: pathTo(entry),
    platform: 'browser',
    tsconfig: false,
    transform: { define, target: 'es2022' },
    output: { format: 'iife', minify: true },
    write: false,
  });
  return output[0].code;
}

function hash(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, HASH_LENGTH);
}

function pathTo(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}
