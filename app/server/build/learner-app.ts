import type { OutputOptions } from 'rolldown';
import { filesHash, layer, type Files } from '../files.ts';
import { packagePath } from '../paths.ts';
import { decodeText } from '../text.ts';
import { BuildFailure, bundle } from './bundle.ts';
import { reusePage } from './reuse-page.ts';

export const REAL_API_URL = 'https://api.github.com';

const REQUIRED_FILES = ['index.html', 'main.ts', 'sw.ts'];
const TEXT_FILE = /\.(ts|js|html|css|json|webmanifest|txt|md)$/;
const SOURCE_ONLY = /\.ts$|(^|\/)tsconfig[\w.-]*\.json$/;

export interface LearnerApp {
  /** What a host serves. */
  files: Files;
  /** The source map of each script in `files`, by the script's path. */
  maps: Files;
  /** Builds what a deploy would bring: one changed line in each of the app's own scripts. */
  nextRelease(): Promise<LearnerApp>;
}

/**
 * Builds a workspace. `main.ts` becomes `main.js`, with each lazy import in a hashed file under
 * `assets/`; `sw.ts` becomes the classic script `sw.js`; other files are served as they are.
 * Once the worker imports `IMMUTABLE_FILES`, the libraries move to a hashed file too.
 * Throws a BuildFailure for mistakes in the sources.
 */
export async function buildLearnerApp(
  workspace: Files,
  apiUrl: string,
  release = 1,
): Promise<LearnerApp> {
  const sources = asUtf8(workspace);
  const missing = REQUIRED_FILES.filter((file) => !sources.has(file));
  if (missing.length > 0) {
    const message = 'This file is missing. Create it, restore a backup, or jump to a lesson.';
    throw new BuildFailure(missing.map((file) => ({ file, message })));
  }

  const constants = { BUILD_API_URL: apiUrl, 'process.env.NODE_ENV': 'production' };
  const footer = releaseFooter(release);
  const hasLibraryFile = usesImmutableList(sources);
  const page = await reusePage(sources, [apiUrl, release, hasLibraryFile].join(), (files) =>
    bundle(files, 'main.ts', constants, {
      entryFileNames: 'main.js',
      chunkFileNames: 'assets/[name]-[hash].js',
      footer,
      ...(hasLibraryFile && librariesApart()),
    }),
  );
  const copied = new Map([...sources].filter(([path]) => !SOURCE_ONLY.test(path)));
  const shell = shellConstants(split(layer(copied, page)).files, sources);
  const worker = await bundle(
    sources,
    'sw.ts',
    { ...constants, ...shell },
    { format: 'iife', name: 'exported', entryFileNames: 'sw.js', footer },
  );
  return {
    ...split(layer(copied, page, worker)),
    nextRelease: () => buildLearnerApp(workspace, apiUrl, release + 1),
  };
}

/** Logs which release is running. It goes at the end, so the learner's line numbers hold. */
function releaseFooter(release: number): OutputOptions['footer'] {
  return ({ name, isEntry, isDynamicEntry }) =>
    release > 1 && (isEntry || isDynamicEntry)
      ? `console.log(${JSON.stringify(`${name}: release ${release}`)});`
      : '';
}

/** A worker that lists its shell by hand cannot know hashed names, so its libraries stay put. */
function usesImmutableList(sources: Files): boolean {
  return [...sources].some(
    ([path, content]) =>
      /\.[jt]s$/.test(path) &&
      content.includes('#resources/shell') &&
      content.includes('IMMUTABLE_FILES'),
  );
}

function librariesApart(): OutputOptions {
  const isLibrary = (id: string) => !id.startsWith(packagePath('learner-app'));
  return { codeSplitting: { groups: [{ name: 'libraries', test: isLibrary }] } };
}

function asUtf8(workspace: Files): Files {
  const files = new Map(workspace);
  for (const [file, bytes] of workspace) {
    if (!TEXT_FILE.test(file)) continue;
    const text = decodeText(bytes);
    if (text === null) {
      const message = 'This file is neither UTF-8 nor UTF-16. Save it again as UTF-8.';
      throw new BuildFailure([{ file, message }]);
    }
    files.set(file, Buffer.from(text));
  }
  return files;
}

/** The values of `#resources/shell`. Folders of the learner's own are not part of the shell. */
function shellConstants(files: Files, sources: Files): Record<string, unknown> {
  const paths = [...files.keys()].sort();
  const topLevel = paths.filter((path) => !path.includes('/'));
  return {
    BUILD_VERSION: filesHash(layer(sources, files)).slice(0, 8),
    BUILD_IMMUTABLE_FILES: paths.filter((path) => /^assets\/.+-[\w-]{8}\.js$/.test(path)),
    BUILD_MUTABLE_FILES: topLevel.map((path) => (path === 'index.html' ? './' : path)),
  };
}

function split(built: Files): Record<'files' | 'maps', Files> {
  const app = { files: new Map<string, Buffer>(), maps: new Map<string, Buffer>() };
  for (const [path, content] of built) {
    if (path.endsWith('.js.map')) app.maps.set(path.slice(0, -'.map'.length), content);
    else app.files.set(path, content);
  }
  return app;
}
