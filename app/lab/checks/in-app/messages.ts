// What a check and its scripts inside the learner's page and worker say to each other.

export const WORKER_CHANNEL = 'offline-codelab-checks';

/** A busy worker repeats its status this often, because one that is stopped cannot say so. */
export const HEARTBEAT_MS = 250;

/** What a page or worker is waiting for. */
export interface Activity {
  /** Storage, which always answers. */
  local: boolean;
  /** Something that the server, or a held cache read, may be keeping back. */
  network: boolean;
  timer: boolean;
}

/** What a check has done to every page and worker. */
export interface Conditions {
  skippedMs: number;
  /** Cache reads of URLs that start with this do not answer yet. */
  heldReads: string | null;
  heldTimers: boolean;
}

export interface WorkerStatus extends Activity {
  /** Its install or activate event is waiting for the promise that it was given. */
  extending: boolean;
  /** It has called `skipWaiting`, and is not active yet. */
  skipping: boolean;
}

export type WorkerNews =
  { type: 'status'; status: WorkerStatus } | { type: 'error'; message: string };

export type WorkerMessage = WorkerNews & { check: string; worker: number };

/** Workers of any other check retire when they hear this. */
export interface ConditionsMessage {
  type: 'conditions';
  check: string;
  conditions: Conditions;
}
