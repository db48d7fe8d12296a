import { realpath } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { GUIDE_SOCKET_PATH } from '../../shared/guide-protocol.ts';
import type { GuideEvents, WorkshopState } from '../../shared/guide-protocol.ts';
import { dispatchTo } from '../../shared/rpc.ts';
import { unlessMissing } from '../files.ts';
import { plainText, redirect, type Handler, type Incoming, type Reply } from '../http/handler.ts';
import type { Site } from '../http/site.ts';
import { servePages } from '../http/socket-calls.ts';
import { describeFailure } from '../user-error.ts';
import { claimWorkspace } from '../workspace/owner.ts';
import { guideCommands, type CommandContext } from './commands.ts';
import { guidePages } from './guide-pages.ts';

interface GuideOptions extends CommandContext {
  site: Site;
  origins: WorkshopState['origins'];
  demo: Handler;
}

/**
 * Serves the guide's pages, and a socket that takes its commands and sends it the workshop's state.
 * Resolves with a function that reloads every open guide.
 */
export async function startGuideSite(options: GuideOptions): Promise<() => void> {
  const { site, origins, live, workspace, networks } = options;
  const commands = dispatchTo(guideCommands(options));
  const ownerId = await claimWorkspace(workspace.folder, site.port);
  let secondServerAt: string | null = null;
  let lastSent: WorkshopState | undefined;
  const pages = guidePages('guide', 'app/guide', '/');
  const notifyGuides = servePages<GuideEvents>(site, GUIDE_SOCKET_PATH, runCommand, (notify) => {
    if (lastSent) notify('state', lastSent);
  });

  function broadcast(): void {
    if (!live.view) return;
    const state: WorkshopState = {
      ...live.view,
      origins,
      secondServerAt,
      workspaceFolder: workspace.folder,
      practiceToken: PRACTICE_TOKEN,
      network: { preview: networks.preview.mode, tracker: networks.tracker.mode },
    };
    if (isDeepStrictEqual(state, lastSent)) return;
    lastSent = state;
    notifyGuides('state', state);
  }

  async function runCommand(name: string, inputs: unknown[]): Promise<unknown> {
    try {
      const result = await commands(name, inputs);
      await live.refresh();
      return result;
    } catch (error) {
      throw describeFailure(error);
    }
  }

  /** A copy of a workspace holds the same server id, so the folder must match too. */
  async function answerOwner(query: URLSearchParams): Promise<Reply> {
    if (query.get('id') !== ownerId) return { status: 404 };
    const theirs = await unlessMissing(realpath(query.get('folder') ?? ''));
    if (theirs !== (await realpath(workspace.folder))) return { status: 404 };
    if (query.has('rival')) secondServerAt = new Date().toISOString();
    broadcast();
    return { status: 204 };
  }

  site.serve(async (request) => {
    const elsewhere = answerOtherAddress(site, request);
    if (elsewhere) return elsewhere;
    if (/^\/demo(\/|$)/.test(request.url.pathname)) return options.demo(request);
    if (request.url.pathname === '/api/owner') return answerOwner(request.url.searchParams);
    return pages(request);
  });
  live.on('view', broadcast);
  for (const network of Object.values(networks)) network.on('mode', broadcast);
  broadcast();
  return () => notifyGuides('reload');
}

/**
 * The guide frames pages on localhost. If it were open under any other name, the browser would
 * treat those frames as third parties, and keep their storage apart from their own tabs'.
 */
function answerOtherAddress(site: Site, { url, headers }: Incoming): Reply | undefined {
  if (!headers.accept?.includes('text/html')) return undefined;
  const host = String(headers['x-forwarded-host'] ?? url.host);
  if (host !== url.host) return plainText(site.wrongAddress(host), 403);
  return headers.host === url.host ? undefined : redirect(url.href);
}
