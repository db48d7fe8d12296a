import { realpath } from 'node:fs/promises';
import type { WebSocket } from 'ws';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import type { WorkshopState } from '../../shared/guide-protocol.ts';
import { readCourse } from '../course/lessons.ts';
import { unlessMissing } from '../files.ts';
import { json, type Handler, type Incoming, type Reply } from '../http/handler.ts';
import type { Site } from '../http/site.ts';
import { parseJson } from '../text.ts';
import { UserError } from '../user-error.ts';
import type { LiveBuild } from '../workspace/live-build.ts';
import { claimWorkspace } from '../workspace/owner.ts';
import { guideCommands, type CommandContext, type CommandTable } from './commands.ts';
import { guidePages } from './guide-pages.ts';

interface GuideOptions extends CommandContext {
  site: Site;
  origins: WorkshopState['origins'];
  live: LiveBuild;
  demo: Handler;
}

/** The guide's origin: its pages, its commands, and a socket that pushes the workshop's state. */
export async function startGuideSite(options: GuideOptions): Promise<void> {
  const { site, origins, live, workspace, networks } = options;
  const commands = guideCommands(options);
  const ownerId = await claimWorkspace(workspace.folder, site.port);
  const sockets = new Set<WebSocket>();
  let secondServerAt: string | null = null;
  let announced = '';
  const pages = guidePages('guide', 'app/guide', '/');

  function announce(): void {
    if (!live.view) return;
    const state = JSON.stringify({
      ...live.view,
      origins,
      secondServerAt,
      workspaceFolder: workspace.folder,
      practiceToken: PRACTICE_TOKEN,
      network: { preview: networks.preview.mode, tracker: networks.tracker.mode },
    } satisfies WorkshopState);
    if (state === announced) return;
    announced = state;
    for (const socket of sockets) socket.send(state);
  }

  async function runCommand(name: string, { headers, body }: Incoming): Promise<Reply> {
    // The site has refused every foreign Origin, so any that is left is the guide's own.
    if (!headers.origin) throw new UserError('Only the guide may send commands.', 403);
    if (!Object.hasOwn(commands, name)) throw new UserError(`There is no command "${name}".`, 404);
    const result = await commands[name as keyof CommandTable](parseJson(body.toString()));
    await live.refresh();
    return json(result);
  }

  /** A copy of a workspace carries a copy of the note, so the folder must match too. */
  async function answerOwner(query: URLSearchParams): Promise<Reply> {
    if (query.get('id') !== ownerId) return { status: 404 };
    const theirs = await unlessMissing(realpath(query.get('folder') ?? ''));
    if (theirs !== (await realpath(workspace.folder))) return { status: 404 };
    if (query.has('rival')) secondServerAt = new Date().toISOString();
    announce();
    return { status: 204 };
  }

  site.serve(async (request) => {
    if (/^\/demo(\/|$)/.test(request.url.pathname)) return options.demo(request);
    const [, name] = /^\/api\/(.*)$/.exec(request.url.pathname) ?? [];
    if (name === 'course') return json(await readCourse());
    if (name === 'owner') return answerOwner(request.url.searchParams);
    if (name && request.method === 'POST') return runCommand(name, request);
    return pages(request);
  });
  site.acceptSockets('/api/events', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
    socket.send(announced);
  });
  live.on('view', announce);
  for (const network of Object.values(networks)) network.on('mode', announce);
  announce();
}
