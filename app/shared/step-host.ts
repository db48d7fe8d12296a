// What a challenge's host.ts imports. That file plays the web server of the challenge's app, in the
// preview and in the checks alike. It is described in docs/challenges.md.

export interface HostRequest {
  method: string;
  /** Relative in the app's folder, such as `./` or `news`, and absolute anywhere else. */
  path: string;
  query: URLSearchParams;
  headers: Record<string, string | string[] | undefined>;
  body: string;
  /** What a plain static host answers for one of the app's built files. */
  serveFile: (path: string) => HostReply;
}

export interface HostReply {
  /** 200 unless given. */
  status?: number;
  /** The Content-Type. */
  type?: string;
  /** Names are in lower case. `cache-control` is `no-cache` unless given. */
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

/**
 * Makes a host, anew for each check and each jump. `cdn` is a folder on another origin, whose
 * requests reach the same host as `/cdn/…`. A request that gets no reply goes to `serveFile`.
 */
export type CreateHost = (addresses: {
  cdn: string;
}) => (request: HostRequest) => HostReply | undefined | Promise<HostReply | undefined>;
