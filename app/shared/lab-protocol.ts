// What the lab page says to the page that frames it, and to the server.
import type { Place } from './check-results.ts';
import type { NetworkMode } from './network-modes.ts';
import type { Initiator, Log, RequestReport } from './inspector-reports.ts';

export const APP_PATH = '/app/';
export const SOCKET_PATH = '/lab/socket';

/** Every lab origin answers this with `Clear-Site-Data`. */
export const WIPE_PATH = '/lab/wipe';

/** The name of the `<meta>` that tells which release a page belongs to. */
export const RELEASE_META = 'codelab-release';

export type Answerer = 'worker' | 'worker-network' | 'network' | 'http-cache' | 'nobody';

export interface RequestRow extends Pick<
  RequestReport,
  'id' | 'url' | 'start' | 'status' | 'bytes' | 'cancelled' | 'run' | 'reads' | 'storedIn'
> {
  method: string;
  from: Initiator;
  /** Null while it waits. */
  answerer: Answerer | null;
  /** Whether the worker made the request or took it over. */
  metWorker: boolean;
  ms?: number;
  /** Such as `cache.addAll`, `preflight`, or the request's `X-Cache` or `Range` header. */
  tag?: string;
  /** It went to a host that the workshop cannot watch, so the HTTP cache may have answered. */
  unwatched?: boolean;
  /** The worker's own fetch of the same URL, whether or not that became the answer. */
  fetched?: Pick<RequestRow, 'start' | 'answerer' | 'status' | 'storedIn' | 'tag'>;
}

export interface Install {
  files: number;
  /** How many of the files the HTTP cache already held. */
  unchanged: number;
  /** What the others took to download. */
  bytes: number;
  failure?: string;
  /** It failed after a save or a reset took its files away, which is no fault of the learner's. */
  interrupted?: boolean;
}

export interface WorkerVersion {
  number: number;
  state: ServiceWorkerState;
  /** It has lost its registration, and lasts only until the pages that it controls close. */
  unregistered: boolean;
  /** Missing for a worker that was installed before the lab page opened. */
  install?: Install;
}

export interface PageState {
  /** `asking` lasts until a document arrives, and `loading` until its files have. */
  status: 'closed' | 'resetting' | 'asking' | 'loading' | 'ready' | 'failed' | 'looping';
  /** Relative to the app's folder. */
  path: string;
  controlled: boolean;
  release: number;
}

export interface SourcePlace extends Place {
  column: number;
  /** The script that ran is not the one that the server now has. */
  outdated: boolean;
}

export interface LogLine extends Omit<Log, 'stack' | 'run'> {
  id: number;
  /** Each load of the app starts a new run. */
  run: number;
  repeats: number;
  place?: SourcePlace;
}

export interface CacheEntry {
  url: string;
  status: number;
  type: ResponseType;
  /** Where the response came from, if its request was redirected. */
  redirectedTo?: string;
  bytes: number;
  requestHeaders: [string, string][];
  responseHeaders: [string, string][];
  /** The start of the body, if it is text. */
  excerpt: string;
  /** The server now has other bytes at this URL. */
  stale: boolean;
}

export interface RecordList {
  name: string;
  note: string;
  records: [key: string, value: string][];
}

export interface StorageView {
  caches: { name: string; entries: CacheEntry[] }[];
  stores: RecordList[];
  local: RecordList['records'];
}

export type FaultKind = 'read' | 'write';

export interface ServerStatus {
  mode: NetworkMode;
  release: number;
  failNext: Record<FaultKind, boolean>;
  /** The origins whose requests the server sees. */
  watched: string[];
  /** The ETag of each file that is now served, by URL. */
  etags: Record<string, string>;
}

export interface LabState {
  /** Null while the server cannot be reached. */
  server: ServerStatus | null;
  onLine: boolean;
  page: PageState;
  workers: WorkerVersion[];
  /** The browser is fetching the worker's script, which may lead to an install. */
  expectsWorker: boolean;
  /** The worker that is now served did not start, or did not install. */
  hasWorkerFailed: boolean;
  requests: RequestRow[];
  logs: LogLine[];
  /** The current run. */
  run: number;
  storage: StorageView | null;
}

export interface ServerCommands {
  setMode(mode: NetworkMode): void;
  ship(): void;
  failNext(kind: FaultKind, armed: boolean): void;
  /** Goes back to the first release, the first practice data and a working network. */
  restart(): void;
  locate(stack: string): SourcePlace | undefined;
}

/** What the server tells the lab page. */
export interface ServerEvents {
  status(status: ServerStatus): void;
  request(request: RequestReport): void;
}

/** What the lab page tells the page that frames it. */
export interface LabEvents {
  /** Comes at once after each call, and shows that the page is not stuck. */
  heard(): void;
  state(news: Partial<LabState>): void;
}
