import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { CONTROL_PATH, type RunnerEvents } from '../../shared/check-protocol.ts';
import { FROZEN, type RunnerMessage } from '../../shared/check-results.ts';
import { WIPE_PATH } from '../../shared/lab-protocol.ts';
import { dispatchTo, type Peer } from '../../shared/rpc.ts';
import type { Files } from '../files.ts';
import { plainText, withHeaders, type Incoming, type Reply } from '../http/handler.ts';
import type { Site } from '../http/site.ts';
import { answerCalls } from '../http/socket-calls.ts';
import { clearSiteData, labPageReply, OWN_PROCESS } from '../preview/lab-replies.ts';
import type { BackgroundChecker } from '../types/background-checker.ts';
import { runnerScript } from './runner-script.ts';
import type { Lane, LaneSites } from './run.ts';

/** A runner that says nothing for this long is frozen, and must not keep others waiting. */
const SILENCE_MS = 90_000;
const GONE = 'The browser closed or crashed before the checks ended. Run them again.';

interface CheckSiteOptions {
  /** The runner is on the first. Checks are shared out over all of them. */
  lanes: [LaneSites, ...LaneSites[]];
  guide?: Site;
  readSources: () => Promise<Files>;
  /** Asked only when a check fails. */
  checker: BackgroundChecker;
  silenceMs?: number;
}

/** One runner's use of the lanes. */
interface Turn {
  lanes: Lane[];
  silence: NodeJS.Timeout;
  sideSockets: WebSocket[];
}

/**
 * Emits all that a runner reports, so that any browser can run the checks by opening a URL.
 * An error follows when the runner has gone, so stop listening at `done`.
 */
export type CheckReports = EventEmitter<{ report: [message: RunnerMessage] }>;

/** Serves the check runner at `/lab/?step=STEP`, and the app that it checks. */
export function startCheckSite(options: CheckSiteOptions): CheckReports {
  const { lanes, guide, readSources, checker, silenceMs = SILENCE_MS } = options;
  const reports: CheckReports = new EventEmitter();
  const report = (message: RunnerMessage) => void reports.emit('report', message);
  const idle = plainText('This address is used only while checks are running.', 404);
  const [lead, ...others] = lanes;
  const guides = guide ? [guide] : [];
  let current: Turn | undefined;
  let queue = Promise.resolve();
  let runners = 0;

  for (const [index, { site, api }] of lanes.entries()) {
    const framers = site === lead.site ? guides : [...guides, lead.site];
    const server = () => current?.lanes[index]?.server();
    site.serve(
      (request) =>
        serveLab(request, framers, Boolean(guide)) ?? server()?.handleApp(request) ?? idle,
      guides,
    );
    api.serve((request) => server()?.handleGitHub(request) ?? idle, [site]);
  }

  // Runners share these origins, so they take turns.
  lead.site.acceptSockets(CONTROL_PATH, (socket) => {
    const closed = new Promise((resolve) => socket.once('close', resolve));
    void closed.then(() => report({ type: 'error', message: GONE }));
    const turn = queue.then(async () => {
      // Loaded on first use, so that the guide opens without waiting for it.
      const { startRun } = await import('./run.ts');
      const started = startRun({ sources: await readSources(), sites: lanes, checker, report });
      const silence = setTimeout(() => {
        report({ type: 'error', message: FROZEN });
        socket.terminate();
      }, silenceMs).unref();
      return (current = { lanes: started, silence, sideSockets: [] });
    });
    const runner = serveRunner(socket, turn, 0);
    if (runners++ > 0) runner.notify('queued');
    queue = Promise.allSettled([turn, closed]).then(() => {
      if (current) endTurn(current);
      current = undefined;
      runners--;
    });
  });
  for (const [index, { site }] of others.entries()) {
    site.acceptSockets(CONTROL_PATH, (socket) => {
      if (!current) return socket.terminate();
      current.sideSockets.push(socket);
      serveRunner(socket, Promise.resolve(current), index + 1);
    });
  }
  return reports;
}

function serveRunner(socket: WebSocket, turn: Promise<Turn>, lane: number): Peer<RunnerEvents> {
  return answerCalls(socket, async (name, inputs) => {
    const { lanes, silence } = await turn;
    silence.refresh();
    return dispatchTo((lanes[lane] as Lane).controls)(name, inputs);
  });
}

function endTurn({ lanes, silence, sideSockets }: Turn): void {
  clearTimeout(silence);
  for (const socket of sideSockets) socket.terminate();
  for (const lane of lanes) lane.server().close();
}

function serveLab(
  request: Incoming,
  framers: Site[],
  inGuide: boolean,
): Reply | Promise<Reply> | undefined {
  const { pathname, searchParams } = request.url;
  const step = searchParams.get('step') ?? '';
  if (pathname === WIPE_PATH) return clearSiteData(request);
  if (pathname === '/lab/runner.js') {
    const headers = { 'content-type': 'text/javascript', 'cache-control': 'no-store' };
    return runnerScript(step).then((body) => ({ status: 200, headers, body }));
  }
  if (pathname !== '/lab/') return undefined;

  const body = `<!doctype html><html lang="en"><title>Checks</title><link rel="icon" href="data:,">
    <script type="module" src="runner.js?step=${encodeURIComponent(step)}"></script><body>`;
  const reply = labPageReply(body, framers);
  return inGuide ? withHeaders(reply, OWN_PROCESS) : reply;
}
