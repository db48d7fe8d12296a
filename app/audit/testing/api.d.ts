/** The types of `offline-codelab/testing`. They import nothing, so any project can load them. */

/**
 * What the host does with each request. `slow` delays and trickles the answer, `lie-fi` accepts
 * the request and never answers, and `offline` destroys the connection.
 */
export type NetworkMode = 'online' | 'slow' | 'lie-fi' | 'offline';

export interface HostOptions {
  /** The path that a folder is served under. The default is `/`. */
  base?: string;
  /** The default is any free port. */
  port?: number;
}

export interface HostRequest {
  method: string;
  url: string;
  /** Null until the request has ended, and also if it was cut or held. */
  status: number | null;
  /** The size of the body that was sent. */
  bytes: number;
  ended: boolean;
}

/** Paths are resolved against `url`, so both `app.js` and `/base/app.js` work. */
export interface Host {
  /** The address of the app's start page. */
  readonly url: string;
  /** Every request that reached the host, oldest first. One that a worker answered is not here. */
  readonly requests: readonly HostRequest[];
  setNetwork(mode: NetworkMode): void;
  /** Answers every request with this status, until it is called with null. */
  setServerError(status: number | null): void;
  /** Redirects `index.html` to its folder and `x.html` to `x`, as many static hosts do. */
  setCleanUrls(enabled: boolean): void;
  /** Answers this path with 404, until it is restored. */
  drop(path: string): void;
  restore(path: string): void;
  /** Serves another folder or server at the same address from now on. */
  deploy(target: string): Promise<void>;
  close(): Promise<void>;
}

/** Serves a built folder, or the URL of a server on loopback, on a host that can fail. */
export function startHost(target: string, options?: HostOptions): Promise<Host>;
