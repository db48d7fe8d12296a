// What the check runner asks of its server. It travels on a WebSocket, which no network mode cuts.
import type { Call } from './rpc.ts';
import type { NetworkMode } from './network-modes.ts';
import type { Diagnosis, Hint, RunnerMessage } from './check-results.ts';

export const CONTROL_PATH = '/lab/control';

/** A worker that throws as it starts imports this, with the error and its stack as the query. */
export const CRASH_PATH = '/lab/crash';

/** A page of the app fires this at its frame before any of its own scripts run. */
export const PAGE_START_EVENT = 'appstart';

export type HostName = 'server' | 'github';

export interface MadeUpReply {
  status?: number;
  body?: string;
  type?: string;
  headers?: Record<string, string>;
  /** Destroys the socket after half of the body. */
  cutShort?: boolean;
}

export type RuleAction = 'hold' | 'cut' | MadeUpReply;

export interface LoggedRequest {
  method: string;
  /** As routes spell it: relative in the app's folder, and absolute anywhere else. */
  path: string;
  search: string;
  headers: Record<string, string | string[] | undefined>;
  body: string;
  /** Null until it is answered. */
  status: number | null;
  bytes: number;
}

export interface CheckSetup {
  /** Unique to one check. */
  id: string;
  folder: string;
  apiUrl: string;
}

export interface Traffic {
  /** Requests that have arrived so far. */
  total: number;
  /** Requests that are about to be answered. */
  moving: number;
  /** Requests that a rule or lie-fi keeps waiting. */
  held: number;
}

/** Texts by the path of a source file. */
export type SourceTexts = Record<string, string>;

/** Something that went wrong in the learner's page or worker during a check. */
export interface ThrownError {
  kind:
    | 'uncaught'
    | 'unhandled'
    /** The app's own `catch` got it. */
    | 'caught'
    /** A call to the browser, such as `fetch`, failed. */
    | 'rejected'
    /** It failed an install or an activation. */
    | 'lifecycle'
    /** It ended a promise that was given to `respondWith`, or to `waitUntil` in another event. */
    | 'event'
    /** `respondWith` got something that it cannot use. The text says what. */
    | 'bad-response'
    /** The worker threw it as it started. */
    | 'crash';
  text: string;
  stack: string;
  /** Correct code could have met it too, because the check had broken something on purpose. */
  provoked: boolean;
}

export interface Control {
  /** The other origins that this run may use. */
  sideLanes(): string[];
  /** Gives the build's first error, if it has one. */
  build(): Diagnosis | null;
  /** Undoes all that the last check did to the server. */
  reset(step: string): CheckSetup;
  traffic(afterMs: number): Traffic;
  /** `ran` holds the marks of the learner's code that ran. */
  diagnose(seen: { hint: Hint; errors: ThrownError[]; ran: string[] }): Diagnosis;
  network(mode: NetworkMode): void;
  addRule(host: HostName, rule: { route: string; action: RuleAction; times?: number }): number;
  release(host: HostName, rule: number): void;
  requests(host: HostName, route: string): LoggedRequest[];
  forget(host: HostName): void;
  allowHttpCache(host: HostName): void;
  /** Gives the new build's first error, if it has one. */
  ship(changes: { append?: SourceTexts; replace?: SourceTexts }): Diagnosis | null;
  /** Deploys the step's start in place of the learner's sources, or the learner's again. */
  roll(to: 'start' | 'learner'): void;
  files(): string[];
  /** Gives the new folder. */
  move(): string;
  callGitHub(request: { method: string; path: string; body?: unknown }): unknown;
  report(message: RunnerMessage): void;
}

export type CallServer = Call<Control>;

/** What the server tells a runner. */
export interface RunnerEvents {
  /** Another runner has the origins, so this one's calls wait until it is done. */
  queued(): void;
}
