// What the check runner asks of its server. It travels on a WebSocket, which no network mode cuts.
import type { Call } from './rpc.ts';
import type { NetworkMode } from './network-modes.ts';
import type { RunnerMessage } from './check-results.ts';

export const CONTROL_PATH = '/lab/control';

/** A worker that throws as it starts imports this, with the error as its query. */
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

export interface Control {
  /** The other origins that this run may use. */
  sideLanes(input: null): string[];
  /** Gives the build's errors, if it has any. */
  build(input: null): string | null;
  /** Undoes all that the last check did to the server. */
  reset(input: null): CheckSetup;
  traffic(input: { afterMs: number }): Traffic;
  /** What a worker threw as it started during this check, if one did. */
  crash(input: null): string | null;
  network(input: NetworkMode): void;
  addRule(input: { host: HostName; route: string; action: RuleAction; times?: number }): number;
  release(input: { host: HostName; rule: number }): void;
  requests(input: { host: HostName; route: string }): LoggedRequest[];
  forget(input: HostName): void;
  allowHttpCache(input: HostName): void;
  /** Gives the new build's errors, if it has any. */
  ship(input: { append?: SourceTexts; replace?: SourceTexts }): string | null;
  files(input: null): string[];
  /** Gives the new folder. */
  move(input: null): string;
  callGitHub(input: { method: string; path: string; body?: unknown }): unknown;
  report(input: RunnerMessage): void;
}

export type CallServer = Call<Control>;

/** What the server tells a runner. */
export interface RunnerEvents {
  /** Another runner has the origins, so this one's calls wait until it is done. */
  queued(): void;
}
