import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CreateHost, HostReply } from '../../shared/step-host.ts';
import type { Files } from '../files.ts';
import type { Incoming, Reply } from '../http/handler.ts';
import { answerRange } from '../http/ranges.ts';
import { serveFiles } from '../http/static-files.ts';
import type { Step } from './course.ts';

const CDN_PATH = '/cdn/';

/** The web server that a step's app is deployed to. */
export interface StepHost {
  /** Answers a request to the app's origin, where `files` are mounted at `folder`. */
  serveApp(request: Incoming, folder: string, files: Files): Reply | Promise<Reply>;
  /** Answers a request to the practice GitHub's origin, if it is for the step's CDN. */
  serveCdn(request: Incoming): Promise<Reply> | undefined;
}

export const PLAIN_HOST: StepHost = {
  serveApp: (request, folder, files) => serveFiles(files, folder, request),
  serveCdn: () => undefined,
};

/** Starts the host that the step's host.ts describes. Without that file, it is a plain static host. */
export async function openStepHost(step: Step, apiOrigin: string): Promise<StepHost> {
  const file = join(step.folder, 'host.ts');
  if (!existsSync(file)) return PLAIN_HOST;
  const module = (await import(pathToFileURL(file).href)) as { default: CreateHost };
  return hostFrom(module.default, apiOrigin);
}

export function hostFrom(createHost: CreateHost, apiOrigin: string): StepHost {
  const answer = createHost({ cdn: apiOrigin + CDN_PATH });

  async function serve(request: Incoming, folder: string, files: Files): Promise<Reply> {
    const { method, url, headers } = request;
    const { pathname, searchParams: query } = url;
    const path = pathname.startsWith(folder) ? pathname.slice(folder.length) || './' : pathname;
    const serveAt = (at: URL) => serveFiles(files, folder, { ...request, url: at }) as HostReply;
    const serveFile = (wanted: string) =>
      serveAt(new URL(`${url.origin}${wanted.startsWith('/') ? '' : folder}${wanted}`));

    const asked = { method, path, query, headers, body: request.body.toString(), serveFile };
    const { status = 200, type, body, ...reply } = (await answer(asked)) ?? serveAt(url);
    const usual = { 'cache-control': 'no-cache', ...(type && { 'content-type': type }) };
    return answerRange(request, { status, headers: { ...usual, ...reply.headers }, body });
  }

  return {
    serveApp: serve,
    serveCdn: (request) =>
      request.url.pathname.startsWith(CDN_PATH) ? serve(request, '/app/', new Map()) : undefined,
  };
}
