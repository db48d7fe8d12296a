// What the probes in the learner's page and worker tell the lab page.

/** Reports travel on this BroadcastChannel, so that they cost no request and wake no worker. */
export const REPORT_CHANNEL = 'codelab-reports';

/** Any message on this channel reloads the app where it is open in a tab of its own. */
export const RELOAD_CHANNEL = 'codelab-reload';

/** Any message on this channel tells every lab page that a reset is starting. */
export const RESET_CHANNEL = 'codelab-reset';

/** Makes a worker give up its install or activation. The message is its run, or null for all. */
export const GIVE_UP_CHANNEL = 'codelab-give-up';

export type Initiator = 'page' | 'worker' | 'browser';

/** One request, as the page, the worker or the server saw it. It is reported again, under the same id, when it ends. */
export interface RequestReport {
  id: string;
  /** The page or the worker asked, the worker called `respondWith`, or the server was reached. */
  reporter: 'page' | 'worker' | 'respondWith' | 'server';
  /** Resource timing does not tell the method. */
  method?: string;
  url: string;
  start: number;
  end?: number;
  status?: number;
  bytes?: number;
  /** There was no answer, or not the whole of one. */
  failed?: boolean;
  /** Whoever waited for the answer was closed first, by a reload or a reset. */
  cancelled?: boolean;
  /** The call that made the request, such as `cache.addAll`. */
  via?: string;
  /** The request's `X-Cache` header. */
  cacheHeader?: string;
  /** The request's `Range` header. */
  range?: string;
  /** The id of the worker's own fetch whose response it handed to `respondWith`. */
  source?: string;
  /** Names the worker's run, on requests that it makes before it activates. */
  run?: string;
  /** Who the request's headers say that it came from. */
  initiator?: Initiator;
  /** It is for the document in the preview's frame. */
  framed?: boolean;
  /** The times that the worker looked in a cache in order to answer it. */
  reads?: CacheRead[];
  /** The name of the cache in which the worker put the response to its own fetch. */
  storedIn?: string;
}

export interface CacheRead {
  /** Missing when the worker looked in every cache. */
  cache?: string;
  url: string;
  found: boolean;
  at: number;
}

/** What the lab page offers the page in its frame, as `parent.codelab`. */
export interface LabForApp {
  /** The inspector's number for one of the page's worker objects. */
  numberOf(worker: ServiceWorker, pageStart: number, highestSoFar: number): number;
  /** The page has called `register`, so a worker may be about to install. */
  expectWorker(registering: Promise<unknown>): void;
}

export type LogLevel = 'debug' | 'log' | 'info' | 'warn' | 'error';

export interface Log {
  from: 'page' | 'worker';
  level: LogLevel;
  text: string;
  stack: string;
  /** Names the worker's run, from the start of its install until it activates. */
  run?: string;
}

export type Report =
  | { type: 'request'; request: RequestReport }
  | { type: 'log'; log: Log }
  | { type: 'install'; run: string; started: number }
  | { type: 'install-failed'; run: string; reason: string };
