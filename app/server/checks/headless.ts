import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import type { CheckEvent, RunnerMessage } from '../../shared/check-results.ts';
import type { Step } from '../course/course.ts';
import type { Files } from '../files.ts';
import { Site } from '../http/site.ts';
import { BackgroundChecker } from '../types/background-checker.ts';
import { typeScriptTexts } from '../types/texts.ts';
import { UserError } from '../user-error.ts';
import { startCheckSite } from './check-site.ts';
import type { LaneSites } from './run.ts';

const START_MS = 90_000;
const NEVER_STARTED = 'The browser did not start the checks. Try `doctor`, which tests it.';

/** Opens a URL in a new tab, and gives a function that closes it. */
export type OpenTab = (url: string) => Promise<() => Promise<unknown>>;

export function listenForLanes(sideLanes: number): Promise<[LaneSites, ...LaneSites[]]> {
  const listen = async () => ({ site: await Site.listen(), api: await Site.listen() });
  return Promise.all([listen(), ...Array.from({ length: sideLanes }, listen)]);
}

interface HeadlessOptions {
  sideLanes?: number;
  silenceMs?: number;
  /** A type checker is slow to start, so a caller with many runs should share one. */
  checker?: BackgroundChecker;
}

/** Runs a step's checks on origins of their own, so that any number of runs can overlap. */
export async function* checkSources(
  step: Step,
  sources: Files,
  openTab: OpenTab,
  { sideLanes = 2, silenceMs, checker: shared }: HeadlessOptions = {},
): AsyncGenerator<CheckEvent> {
  const lanes = await listenForLanes(sideLanes);
  const checker = shared ?? new BackgroundChecker();
  // With a processor to spare, the type checker can get ready while the checks run.
  if (!shared && availableParallelism() > 2) void checker.check(typeScriptTexts(sources));
  const readSources = () => Promise.resolve(sources);
  const reports = startCheckSite({ lanes, silenceMs, checker, readSources });
  const giveUp = () => reports.emit('report', { type: 'error', message: NEVER_STARTED });
  const starting = setTimeout(giveUp, START_MS);
  const messages = on(reports, 'report') as AsyncIterable<[RunnerMessage]>;
  let closeTab;
  try {
    closeTab = await openTab(`${lanes[0].site.origin}/lab/?step=${step.slug}`);
    for await (const [event] of messages) {
      clearTimeout(starting);
      if (event.type === 'error') throw new UserError(event.message);
      yield event;
      if (event.type === 'done') return;
    }
  } finally {
    clearTimeout(starting);
    if (!shared) checker.close();
    await closeTab?.();
    await Promise.all(lanes.flatMap(({ site, api }) => [site.close(), api.close()]));
  }
}
