import { readFile, realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import { readWhole, withHeaders, type Handler } from '../../server/http/handler.ts';
import { serveFiles } from '../../server/http/static-files.ts';
import { UserError } from '../../server/user-error.ts';
import { forward, withoutHeaders } from './forward.ts';

/** One version of an app: a built folder, or a server on this computer. */
export interface Release {
  /** The folder's path or the server's URL, for messages. */
  name: string;
  /** The path of its start page, such as `/` or `/app/`. */
  start: string;
  folder?: string;
  server?: URL;
  handler: Handler;
}

/** Throws a UserError if `target` is neither a folder nor a server that answers on loopback. */
export function openRelease(target: string, base = '/'): Promise<Release> {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(target) ? openServer(target) : openFolder(target, base);
}

/** Asks a release for a file directly, where no fault applies. */
export async function readFrom(
  { handler, server }: Release,
  path: string,
): Promise<{ status: number; type: string; body: Buffer }> {
  const reply = await handler({
    method: 'GET',
    url: new URL((server?.origin ?? 'http://localhost') + path),
    headers: { accept: 'text/html, */*' },
    body: Buffer.alloc(0),
    signal: AbortSignal.timeout(30_000),
  });
  const type = reply.headers?.['content-type'] ?? '';
  return { status: reply.status, type, body: await readWhole(reply.body) };
}

async function openFolder(target: string, base: string): Promise<Release> {
  const folder = await realpath(resolve(target)).catch(() => undefined);
  if (!folder) {
    const advice = /^[\w.-]+:\d+(\/|$)/.test(target)
      ? `For a server, write http://${target}.`
      : 'Build your app first, then give the folder that the build wrote, such as dist.';
    throw new UserError(`There is no folder ${target}. ${advice}`);
  }
  if (!(await stat(folder)).isDirectory()) {
    throw new UserError(`${target} is a file. Give the folder that holds the built app.`);
  }
  if (/[:?#\\]/.test(base)) {
    throw new UserError(`The base "${base}" is not a path. Write it like /my-app/.`);
  }
  const start = new URL(`/${base}/`.replace(/\/+/g, '/'), 'http://localhost').pathname;
  const mount = decodePath(start);
  const handler: Handler = async (request) => {
    const path = decodePath(request.url.pathname).replace(/\/$/, '/index.html');
    const name = path.slice(mount.length);
    const body = path.startsWith(mount) ? await readInside(folder, name) : undefined;
    return serveFiles(new Map(body ? [[name, body]] : []), mount, request);
  };
  return { name: target, start, folder, handler };
}

/** Follows a link only if it stays inside the folder. */
async function readInside(folder: string, name: string): Promise<Buffer | undefined> {
  try {
    const path = await realpath(join(folder, name));
    const isFile = path.startsWith(join(folder, sep)) && (await stat(path)).isFile();
    return isFile ? await readFile(path) : undefined;
  } catch {
    return undefined;
  }
}

async function openServer(target: string): Promise<Release> {
  const server = URL.parse(target);
  if (!server) {
    throw new UserError(`${target} is not a valid URL. Write it like http://localhost:3000/.`);
  }
  if (!/^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(server.hostname)) {
    throw new UserError(
      `${server.host} is not on this computer, and only loopback can be tested. ` +
        'Give the folder of your build, or run its server here and give http://localhost:PORT/.',
    );
  }
  if (server.protocol !== 'http:') {
    throw new UserError(
      `${target} is not plain HTTP, so its answers cannot be changed on the way. ` +
        'Serve the app over http://localhost, where browsers allow service workers too.',
    );
  }
  const handler: Handler = async (request) => {
    // Two releases on two servers can have the same dates, so one could confirm the other's file.
    const headers = withoutHeaders(request.headers, ['if-modified-since', 'if-none-match']);
    const reply = await forward({ ...request, headers }, server);
    const location = reply.headers?.location;
    if (!location?.startsWith(`${server.origin}/`)) return reply;
    const local = request.url.origin + location.slice(server.origin.length);
    return withHeaders(reply, { location: local });
  };
  const release = { name: target, start: server.pathname + server.search, server, handler };
  await readFrom(release, release.start).catch(() => {
    throw new UserError(`Nothing answers at ${target}. Start the server, then try again.`);
  });
  return release;
}
