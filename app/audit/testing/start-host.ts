import { Site } from '../../server/http/site.ts';
import { NETWORK_MODES } from '../../shared/network-modes.ts';
import { FailingHost } from '../host/failing-host.ts';
import { openRelease } from '../host/release.ts';
import type { Host, HostOptions } from './api.d.ts';

export async function startHost(target: string, { base, port }: HostOptions = {}): Promise<Host> {
  const release = await openRelease(target, base);
  const host = new FailingHost(release);
  const site = await Site.listen(port);
  site.serve(host.handler);
  const url = site.origin + release.start;

  return {
    url,
    requests: host.requests,
    setNetwork(mode) {
      if (!NETWORK_MODES.includes(mode)) {
        throw new TypeError(`"${mode}" is not one of: ${NETWORK_MODES.join(', ')}.`);
      }
      host.network.setMode(mode);
    },
    setServerError: (status) => host.setServerError(status),
    setCleanUrls: (enabled) => host.setCleanUrls(enabled),
    drop: (path) => host.drop(new URL(path, url).pathname),
    restore: (path) => host.restore(new URL(path, url).pathname),
    deploy: async (next) => host.deploy(await openRelease(next, base)),
    close: () => site.close(),
  };
}
