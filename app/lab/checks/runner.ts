import type { Check } from './api.ts';
import { CONTROL_PATH } from '../../shared/check-protocol.ts';
import type { CallServer, Control, RunnerEvents } from '../../shared/check-protocol.ts';
import { connectToServer } from '../../shared/rpc-channels.ts';
import { dispatchTo } from '../../shared/rpc.ts';
import { ownLane } from './lane.ts';
import type { RunnerMessage } from '../../shared/check-results.ts';
import { shareOut } from './share-out.ts';
import { isSideLane, openSideLane, serveAsSideLane } from './side-lanes.ts';

const BUILD_CHECK = 'The app builds';
/** A lane costs about as much to open as a check to run, so each must have a few to do. */
const CHECKS_PER_LANE = 3;

type LoadChecks = () => Promise<{ default: Check[] }>;
type Report = (message: RunnerMessage) => Promise<void>;

/** The lab page's program. */
export async function run(loadChecks: LoadChecks): Promise<void> {
  if (!isSideLane()) return lead(loadChecks);
  await requireWorkers();
  const server = connectToServer<Control>(CONTROL_PATH, dispatchTo({}));
  serveAsSideLane(ownLane(await ownChecksFirst(loadChecks), server.call));
}

/** Runs the lesson's checks, and reports to the guide that frames this page and to the server. */
async function lead(loadChecks: LoadChecks): Promise<void> {
  // The server lets only the guide frame this page.
  const tellGuide = (message: RunnerMessage) => parent.postMessage(message, '*');
  const events = dispatchTo<RunnerEvents>({ queued: () => tellGuide({ type: 'queued' }) });
  const server = connectToServer<Control>(CONTROL_PATH, events);
  const report: Report = async (message) => {
    await server.call('report', message).catch(() => undefined);
    tellGuide(message);
  };
  try {
    await requireWorkers();
    const passed = await runAll(await ownChecksFirst(loadChecks), server.call, report);
    await report({ type: 'done', passed });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    await report({ type: 'error', message });
  } finally {
    server.close();
  }
}

async function requireWorkers(): Promise<void> {
  try {
    await Promise.all([navigator.serviceWorker.getRegistrations(), caches.keys()]);
  } catch {
    throw new Error(
      'This browser blocks service workers or storage here. Leave private browsing, or allow ' +
        `cookies and site data for ${location.hostname}, and check again.`,
    );
  }
}

async function runAll(checks: Check[], call: CallServer, report: Report): Promise<boolean> {
  const plan = [{ name: BUILD_CHECK, earlier: false }, ...checks];
  await report({ type: 'plan', checks: plan.map(({ name, earlier }) => ({ name, earlier })) });

  const useful = Math.min(checks.length / CHECKS_PER_LANE, navigator.hardwareConcurrency);
  const sideLanes = (await call('sideLanes')).slice(0, Math.max(Math.floor(useful) - 1, 0));
  const lanes = [Promise.resolve(ownLane(checks, call)), ...sideLanes.map(openSideLane)];

  const problem = await call('build');
  const built = problem ? { passed: false as const, ...problem } : { passed: true as const };
  await report({ type: 'result', result: { name: BUILD_CHECK, ...built } });
  if (problem) return false;

  // One mistake fails many checks, and only the first of them is about that mistake.
  for await (const result of shareOut(checks.length, lanes)) {
    await report({ type: 'result', result });
    if (!result.passed) return false;
  }
  return true;
}

async function ownChecksFirst(loadChecks: LoadChecks): Promise<Check[]> {
  return (await loadChecks()).default.toSorted((a, b) => Number(a.earlier) - Number(b.earlier));
}
