import type { NetworkMode } from '../../shared/network-modes.ts';
import type { LabState } from '../../shared/lab-protocol.ts';
import { plural, size } from '../ui/format.ts';
import { ISSUE, type DemoApp } from './demo-app.ts';

/** A step is abandoned, through `signal`, as soon as the presenter moves on. */
export interface StepContext {
  plain: DemoApp;
  worker: DemoApp;
  signal: AbortSignal;
}

export interface Step {
  name: string;
  story: string;
  /** Sets up whatever it needs, so that steps can be taken in any order. */
  play(context: StepContext): Promise<void>;
}

const PENDING = 'li.pending';
const TITLE = 'Written with no network';

export const STEPS: Step[] = [
  {
    name: 'Online',
    story: 'Both have been visited before. On a good network, you could not tell them apart.',
    play: (context) => loadBoth(context, 'online'),
  },
  {
    name: 'Slow',
    story:
      'Each round trip now takes a second. The worker shows what it saved, and then refreshes it.',
    play: (context) => loadBoth(context, 'slow'),
  },
  {
    name: 'Lie-fi',
    story:
      'Full bars, and no answers. Nothing fails, so an app that asks the network first waits and waits.',
    play: (context) => loadBoth(context, 'lie-fi'),
  },
  {
    name: 'Offline',
    story: 'Every connection is cut. Only what is already on this computer can answer.',
    play: (context) => loadBoth(context, 'offline'),
  },
  {
    name: 'Write offline',
    story:
      'A new issue cannot be sent, so it waits in an outbox in IndexedDB. A reload would not lose it.',
    play: write,
  },
  {
    name: 'Reconnect',
    story: 'The outbox is sent, once. The other app then finds the issue on GitHub.',
    play: reconnect,
  },
  {
    name: 'Ship an update',
    story: 'The worker downloads only what changed, behind the running page, and then offers it.',
    play: ship,
  },
  {
    name: 'Take it',
    story: 'The user chooses the moment. The new release is already in the cache.',
    play: takeUpdate,
  },
];

/** The visits that install the worker and let it save the issues. */
export async function firstVisits({ plain, worker }: Omit<StepContext, 'signal'>): Promise<void> {
  await Promise.all([plain.restart(), worker.restart()]);
  await Promise.all([plain, worker].map(({ lab }) => lab.call('timeLoad', ISSUE)));
  const { lab } = worker;
  await lab.until(({ workers }) => workers.some(({ state }) => state === 'activated'));
  await lab.call('timeLoad', ISSUE);
  await lab.call('watchStorage', true);
  await lab.until(({ storage }) =>
    Boolean(storage?.caches.some(({ name, entries }) => name === 'tracker-github' && entries[1])),
  );
  await lab.call('watchStorage', false);
}

export async function loadBoth(context: StepContext, mode: NetworkMode): Promise<void> {
  await setMode(context, mode);
  await Promise.all([context.plain.load(context.signal), context.worker.load(context.signal)]);
}

async function setMode({ plain, worker, signal }: StepContext, mode: NetworkMode): Promise<void> {
  // A load that lie-fi is holding would be cut now, and its failure taken for the next one's.
  if (plain.isLoading) await plain.lab.call('close');
  signal.throwIfAborted();
  await worker.lab.call('setMode', mode);
  signal.throwIfAborted();
  for (const app of [plain, worker]) app.showOutcome(null);
}

async function write(context: StepContext): Promise<void> {
  const { plain, worker, signal } = context;
  await loadBoth(context, 'offline');
  if (!(await worker.lab.call('shows', PENDING))) {
    await worker.lab.call('fill', '[name=title]', TITLE);
    await worker.lab.call('press', 'Create issue');
    await worker.lab.call('waitFor', PENDING);
  }
  signal.throwIfAborted();
  plain.showOutcome({ headline: 'No app', detail: 'so nowhere to write', tone: 'danger' });
  worker.showOutcome({ headline: 'Saved', detail: 'in the outbox', tone: 'ok' });
}

async function reconnect(context: StepContext): Promise<void> {
  const { plain, worker, signal } = context;
  if (!(await worker.lab.call('shows', PENDING))) await write(context);
  await worker.lab.call('clearRequests');
  await setMode(context, 'online');
  await worker.lab.call('announceOnline');
  const sent = ({ requests }: LabState) =>
    requests.filter(({ method, status }) => method === 'POST' && status === 201).length;
  await worker.lab.until((state) => sent(state) > 0, signal);
  await worker.lab.call('waitFor', ISSUE, TITLE);
  signal.throwIfAborted();
  const detail = `in ${plural(sent(worker.lab.state), 'POST')}`;
  worker.showOutcome({ headline: 'Sent', detail, tone: 'ok' });
  await plain.load(signal);
}

function waiting({ workers }: LabState) {
  return workers.findLast(({ state }) => state === 'installed');
}

async function ship(context: StepContext): Promise<void> {
  const { plain, worker, signal } = context;
  const { lab } = worker;
  await setMode(context, 'online');
  await lab.call('clearRequests');
  const newest = lab.state.workers.at(-1)?.number ?? 0;
  const [unchanged] = await Promise.all([
    lab.call('ship'),
    plain.lab.call('ship').then(() => plain.load(signal)),
  ]);
  // The browser joins a check to one that is under way, which may have seen the old worker.
  if (unchanged) await lab.call('update');
  await lab.until((state) => (waiting(state)?.number ?? 0) > newest, signal);
  await lab.call('waitFor', 'button', 'Update now');
  signal.throwIfAborted();
  const headline = size(waiting(lab.state)?.install?.bytes ?? 0);
  worker.showOutcome({ headline, detail: 'installed, and waiting', tone: 'info' });
}

async function takeUpdate(context: StepContext): Promise<void> {
  const { worker, signal } = context;
  const { lab } = worker;
  if (!waiting(lab.state)) await ship(context);
  signal.throwIfAborted();
  const before = lab.state.page.release;
  await lab.call('clearRequests');
  await lab.call('press', 'Update now');
  await lab.until(({ page }) => page.release > before, signal);
  await lab.call('waitFor', ISSUE);
  signal.throwIfAborted();
  worker.showOutcome({ headline: 'Updated', detail: 'from the cache', tone: 'ok' });
}
