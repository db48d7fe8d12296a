// Takes the learner's worker through its lifecycle.
import { newestWorker } from '../newest-worker.ts';
import { Failure } from './failure.ts';
import * as hints from './hints.ts';
import type { CheckContext } from './context.ts';
import type { RegisterCall } from './tab.ts';
import { nextEvent } from '../../shared/wait.ts';

export async function firstInstall(context: CheckContext): Promise<boolean> {
  const settledCall = () => context.registerCalls.findLast(({ scope, error }) => scope ?? error);
  const call = await context.waiter.eventually(settledCall, { patient: true });
  if (!call) throw new Failure(hints.neverRegisters);
  if (call.error) throw new Failure(hints.registerFails(call.url));

  return activates(context, await navigator.serviceWorker.getRegistration(call.scope));
}

/** Installs the worker with no page open. False if that fails in any way. */
export async function installAs(
  context: CheckContext,
  { url, type, scope }: RegisterCall,
): Promise<boolean> {
  const registration = await navigator.serviceWorker
    .register(context.url(url), { type, scope })
    .catch(() => undefined);
  return activates(context, registration);
}

async function activates(
  context: CheckContext,
  registration?: ServiceWorkerRegistration,
): Promise<boolean> {
  // A first worker that fails to install takes its registration with it.
  const worker = newestWorker(registration);
  if (!worker) return false;
  await reaches(context, worker, ['activated', 'redundant']);
  return worker.state === 'activated';
}

export async function update(context: CheckContext): Promise<ServiceWorker> {
  const registration = await context.registration();
  const current = newestWorker(registration);
  if (!registration || !current) throw new Failure(hints.neverRegisters);

  // Chromium runs `update()` at its lowest priority, which can be seconds late. Registering with
  // another `updateViaCache` makes the same check at once. Pages must then register that way too.
  const updateViaCache = registration.updateViaCache === 'none' ? 'imports' : 'none';
  const { type } = context.registerCalls.at(-1) ?? {};
  const options = { scope: registration.scope, type, updateViaCache } as const;
  try {
    await navigator.serviceWorker.register(current.scriptURL, options);
    context.registerOptions.updateViaCache = updateViaCache;
  } catch (error) {
    throw new Failure(hints.updateFails(String(error)));
  }
  const worker = newestWorker(registration);
  if (!worker) throw new Failure(hints.neverRegisters);
  await reaches(context, worker, ['installed', 'activating', 'activated', 'redundant']);
  return worker;
}

export async function activate(context: CheckContext): Promise<void> {
  const worker = newestWorker(await context.registration());
  context.closeTabs();
  if (!(await context.waiter.eventually(() => worker?.state === 'activated'))) {
    throw new Failure(hints.neverActivates);
  }
}

async function reaches(
  context: CheckContext,
  worker: ServiceWorker,
  states: ServiceWorkerState[],
): Promise<void> {
  const options = { patient: true, news: () => nextEvent(worker, 'statechange') };
  if (await context.waiter.eventually(() => states.includes(worker.state), options)) return;
  const stuckIn = worker.state === 'activating' ? 'activating' : 'installing';
  throw new Failure(hints.neverFinishes(stuckIn), { fatal: true });
}
