import { plainText, type Handler } from '../../server/http/handler.ts';
import { Network } from '../../server/http/network.ts';
import type { HostRequest } from '../testing/api.d.ts';
import { withCleanUrls } from './clean-urls.ts';
import type { Release } from './release.ts';

/** A host for any app, on which the network, the server and single files can fail. */
export class FailingHost {
  readonly network = new Network();
  /** Every request that reached the host, oldest first. */
  readonly requests: HostRequest[] = [];
  /** While set, the server is down, and this answers in its place. */
  outage?: Handler;
  readonly #overrides = new Map<string, Handler>();
  #release: Release;
  #cleanUrls?: Handler;

  constructor(release: Release) {
    this.#release = release;
    this.network.on('request', ({ method, url }, outcome) => {
      const request: HostRequest = { method, url: url.href, status: null, bytes: 0, ended: false };
      this.requests.push(request);
      void outcome.then(({ status, bytes }) =>
        Object.assign(request, { status, bytes, ended: true }),
      );
    });
  }

  readonly handler: Handler = this.guard((request) => {
    const override = this.#overrides.get(request.url.pathname);
    return (override ?? this.#cleanUrls ?? this.#release.handler)(request);
  });

  /** Gives another server the same network and the same outages. */
  guard(handler: Handler): Handler {
    return this.network.guard((request) => (this.outage ?? handler)(request));
  }

  deploy(release: Release): void {
    this.#release = release;
    this.setCleanUrls(Boolean(this.#cleanUrls));
  }

  setCleanUrls(enabled: boolean): void {
    this.#cleanUrls = enabled ? withCleanUrls(this.#release) : undefined;
  }

  setServerError(status: number | null): void {
    this.outage = status === null ? undefined : () => ({ status, body: `Server error ${status}` });
  }

  /** Answers one path with `handler`, until it is restored. */
  override(path: string, handler: Handler): void {
    this.#overrides.set(path, handler);
  }

  drop(path: string): void {
    this.override(path, () => plainText(`There is no ${path} here.`, 404));
  }

  restore(path: string): void {
    this.#overrides.delete(path);
  }
}
