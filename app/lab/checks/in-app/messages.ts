// What a check and its scripts inside the learner's page and worker say to each other.
import type { ThrownError } from '../../../shared/check-protocol.ts';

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

/** What a page or worker reports as it happens. */
export type Observation =
  | { type: 'error'; error: ThrownError }
  | { type: 'ran'; mark: string }
  | { type: 'held-read'; url: string };

export type WorkerNews = Observation | { type: 'status'; status: WorkerStatus };

export type WorkerMessage = WorkerNews & { check: string; worker: number };

/** Workers of any other check retire when they hear this. */
export interface ConditionsMessage {
  type: 'conditions';
  check: string;
  conditions: Conditions;
}
