import { unregisterWorkers } from '../clean-storage.ts';
import { endsWithin, nextEvent } from '../../shared/wait.ts';
import type { Inspector } from './inspector.ts';
import type { NetworkMode } from '../../shared/network-modes.ts';
import { newestWorker } from '../newest-worker.ts';
import { APP_PATH, type FaultKind } from '../../shared/lab-protocol.ts';
import type { DemoDriver } from './demo-driver.ts';
import { resetWorkerAndCaches, wipeLeaving } from '../reset-worker.ts';

const HANDOVER_MS = 4000;
const JOB_MS = 8000;
const STUCK = 'An install or an update has not finished. “Reset worker and caches” ends it.';

/** What the guide and the demo can ask of the lab page. */
export type LabCommands = InspectorCommands & DemoDriver;

/** A string that comes back is for the user. */
export class InspectorCommands {
  readonly #inspector: Inspector;

  constructor(inspector: Inspector) {
    this.#inspector = inspector;
  }

  /** Without a path, reloads. */
  open = (path?: string): void => this.#inspector.frame.open(path);

  close = (): void => this.#inspector.frame.close();

  /** Ends on the app's front page, the only one that is sure to register the worker again. */
  reset = async (): Promise<void> => {
    await this.#inspector.clean(resetWorkerAndCaches);
    this.open('');
  };

  /** What a returning visitor does: loads the page, after which the browser looks for an update. */
  revisit = async (): Promise<string | undefined> => {
    const { frame, workers } = this.#inspector;
    if (!frame.document) workers.expectNone();
    if (!(await workers.endOldInstall(JOB_MS))) {
      await this.reset();
      return 'The previous worker was stuck, so this save had to start fresh.';
    }
    this.open();
    workers.expectWorker(frame.loaded().then(async () => (await registration())?.update()));
    return undefined;
  };

  update = async (): Promise<string | undefined> => {
    const found = await registration();
    if (!found) return 'No worker is registered, so there is nothing to update.';
    const before = newestWorker(found);
    if (!(await endsWithin(JOB_MS, found.update()))) return STUCK;
    if (newestWorker(found) !== before) return undefined;
    return 'The worker has not changed by a single byte, so there is no update.';
  };

  reopen = async (): Promise<string | undefined> => {
    const waiting = (await registration())?.waiting;
    const handover = waiting ? nextEvent(waiting, 'statechange') : Promise.resolve();
    this.#inspector.frame.close();
    const handedOver = await endsWithin(HANDOVER_MS, handover);
    this.open();
    return handedOver
      ? undefined
      : 'The old worker is still in use. Is the app open in another tab?';
  };

  unregister = async (): Promise<string | undefined> => {
    if (!(await registration())) return 'No worker is registered.';
    if (!(await endsWithin(JOB_MS, unregisterWorkers()))) return STUCK;
    await this.#inspector.look();
    return 'Unregistered. Its caches stay, and it keeps the pages that it controls until they close.';
  };

  ship = async (): Promise<string | undefined> => {
    await this.#inspector.server.call('ship');
    return (await registration()) ? this.update() : undefined;
  };

  failNext = (kind: FaultKind, armed: boolean): Promise<void> =>
    this.#inspector.server.call('failNext', kind, armed);

  setMode = (mode: NetworkMode): Promise<void> => this.#inspector.server.call('setMode', mode);

  clearRequests = (): void => this.#inspector.requests.clear();

  clearLogs = (): void => this.#inspector.logs.clear();

  watchStorage = (watching: boolean): void => {
    this.#inspector.watchingStorage = watching;
    void this.#inspector.look();
  };

  /** Starts again as a new visitor, whose localStorage holds only `local`. */
  restart = async (local: Record<string, string>): Promise<void> => {
    await this.#inspector.clean(async () => {
      await this.#inspector.server.call('restart');
      await wipeLeaving(Object.entries(local));
    });
    this.clearRequests();
  };
}

function registration(): Promise<ServiceWorkerRegistration | undefined> {
  return navigator.serviceWorker.getRegistration(APP_PATH);
}
