// Finds the mistakes that would make every verdict meaningless, and says how to put them right.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../server/user-error.ts';
import { readFrom, type Release } from './host/release.ts';
import { isCode, type PageLoad } from './page-load.ts';

const BUILD_FOLDERS = ['dist', 'build', 'out', '_site', 'browser'];
const SOURCE_SCRIPT = /\.(tsx?|jsx|vue|svelte)$|%PUBLIC_URL%/;

/** The paths to open: the start page, if there is one, and then each `--page`. */
export async function pagePaths(release: Release, pages: string[]): Promise<string[]> {
  const paths = pages.map((page) => resolvePage(release, page));
  const hasStart = (await readFrom(release, release.start)).status < 400;
  if (hasStart || (release.server && paths.length === 0)) paths.unshift(release.start);
  if (paths.length > 0) return [...new Set(paths)];

  if (release.folder && existsSync(join(release.folder, 'package.json'))) throw notBuilt(release);
  throw new UserError(
    `${release.name} has no index.html. ${adviseBuild(release)} ` +
      'If the page has another name, give it with --page.',
  );
}

function resolvePage({ start, folder }: Release, page: string): string {
  const root = new URL(start, 'http://localhost');
  const path = folder && !page.startsWith(start) ? page.replace(/^\/(?!\/)/, '') : page;
  const url = URL.parse(path, root.href);
  if (url?.origin !== root.origin) {
    throw new UserError(`--page takes a path within the app, such as about.html, not "${page}".`);
  }
  return url.pathname + url.search + url.hash;
}

/** Throws unless the page loaded online. */
export function requirePage(release: Release, load: PageLoad): void {
  const where = `${load.path} in ${release.name}`;
  const { status = 200 } = load.requests[0] ?? {};
  const waiting = load.requests.find(({ outcome }) => outcome === 'waiting');
  if (load.state === 'frozen') {
    throw new UserError(`${where} freezes even online. Look for a script that never ends.`);
  }
  if (load.state === 'waiting') {
    const reason = waiting ? `${waiting.path} is never answered` : 'it never shows a page';
    throw new UserError(`${where} hangs even online: ${reason}. Make it load first.`);
  }
  if (status >= 400 || load.state === 'failed') {
    const reason = status >= 400 ? `answers ${status}` : `fails with ${load.error}`;
    const advice = load.finalPath.startsWith('/')
      ? 'Check the address, and any --page.'
      : `It leads to ${load.finalPath}, on another host. Choose a page that does not.`;
    throw new UserError(`${where} ${reason} even online. ${advice}`);
  }
  const scripts = load.requests.filter(({ kind }) => kind === 'script');
  if (scripts.some(({ path }) => path.endsWith('/@vite/client'))) {
    throw new UserError(
      `${release.name} is a development server, whose modules no worker can store. ` +
        'Build the app, and audit the folder that the build writes.',
    );
  }
  const isSource =
    scripts.some(({ path }) => path.startsWith('/') && SOURCE_SCRIPT.test(path)) ||
    load.uncaughtErrors.some((error) => error.includes('Failed to resolve module specifier'));
  if (release.folder && isSource) throw notBuilt(release);
}

/** Throws if files were not found only because the app was built for another base path. */
export async function requireBase(
  release: Release,
  load: PageLoad,
  notFound: string[],
  hasWorker: boolean,
): Promise<void> {
  const hasCode = load.requests.some((file) => isCode(file) && file.outcome === 'arrived');
  const lacksCode = load.requests.some((file) => isCode(file) && file.status === 404);
  // One stray 404 in an app that otherwise runs says nothing about its base.
  if (!release.folder || (hasWorker && (hasCode || !lacksCode))) return;

  for (const path of notFound.filter((name) => /\.(m?js|css)$/.test(name))) {
    if (path.includes('%PUBLIC_URL%')) throw notBuilt(release);
    for (const { index } of path.matchAll(/\//g)) {
      const [base, name] = [path.slice(0, index + 1), path.slice(index + 1)];
      if ((await readFrom(release, release.start + name)).status !== 200) continue;
      throw new UserError(
        `${release.name} seems to be built for the path ${base}, since it asks for ${path}. ` +
          `Run the audit again with --base ${base}`,
      );
    }
  }
}

function notBuilt(release: Release): UserError {
  return new UserError(`${release.name} holds source code, not a build. ${adviseBuild(release)}`);
}

function adviseBuild({ folder = '', name }: Release): string {
  const build = BUILD_FOLDERS.find((inner) => existsSync(join(folder, inner, 'index.html')));
  return build
    ? `Did you mean ${join(name, build)}?`
    : 'Build the app, and give the folder that the build writes, such as dist.';
}
