// Checks that need no fault, and read what the ordinary visits showed.
import * as v from 'valibot';
import { parseJson } from '../../server/text.ts';
import { readFrom } from '../host/release.ts';
import { isCode, pathOf } from '../page-load.ts';
import type { HostRequest } from '../testing/api.d.ts';
import { listOf, type Audit, type Check } from './check.ts';
import { updateTrial } from './update-trial.ts';
import { update } from './updates.ts';

const LARGE_INSTALL_BYTES = 10_000_000;
const LARGE_UPDATE_BYTES = 1_000_000;
const SECRET_PARAMETER = /^((access|auth|id|refresh|session)[_-]?token|token|jwt|password)$/i;

export const reloadLoop: Check = {
  id: 'reload-loop',
  name: 'It does not reload for ever',
  tried: 'The page was opened twice online, with no fault.',
  run({ baseline: { loop } }) {
    if (!loop) return { status: 'passed' };
    const seen = `At ${loop.path}, a user sees a page that reloads for ever.`;
    return { status: 'failed', seen, cause: 'reload-loop' };
  },
};

export const otherHosts: Check = {
  id: 'other-hosts',
  name: 'It starts without the hosts that were blocked',
  tried: 'The page was opened online, with only its own host and the allowed ones reachable.',
  run({ baseline }) {
    for (const { loads } of baseline.pages) {
      const [{ requests, text, uncaughtErrors }] = loads;
      const blocked = requests.filter(
        (file) => isCode(file) && file.outcome === 'failed' && !file.path.startsWith('/'),
      );
      if (blocked.length === 0 || (text.length > 0 && uncaughtErrors.length === 0)) continue;
      const sign = uncaughtErrors[0] ? `threw "${uncaughtErrors[0]}"` : 'showed no text';
      const seen = `Code from another host did not arrive, and the page ${sign}. If the app needs that code, the other checks compared with a broken page: run again with --allow-host.`;
      return { status: 'warned', seen, requests: blocked };
    }
    return { status: 'passed' };
  },
};

export const tokenInCache: Check = {
  id: 'token-in-cache',
  name: 'No cache key holds a token',
  tried: 'After two visits, the keys of every cache were read.',
  needs: ['worker'],
  run({ baseline: { storedAfterSecondVisit, origin } }) {
    const secrets = storedAfterSecondVisit.flatMap(({ url, hasAuthorization }) => {
      const parameter = [...new URL(url).searchParams.keys()].find((name) =>
        SECRET_PARAMETER.test(name),
      );
      const place = hasAuthorization
        ? 'Authorization header'
        : parameter && `${parameter} parameter`;
      return place ? [`${pathOf(url, origin)} (its ${place})`] : [];
    });
    if (secrets.length === 0) return { status: 'passed' };
    const seen = `These keys seem to hold a secret: ${listOf(secrets)}.`;
    return { status: 'warned', seen, cause: 'token-in-key' };
  },
};

const text = v.fallback(v.string(), '');
const Manifest = v.object({
  name: v.optional(text, ''),
  short_name: v.optional(text, ''),
  display: v.optional(text, 'browser'),
  display_override: v.optional(v.unknown()),
  icons: v.optional(
    v.fallback(v.array(v.object({ src: text, sizes: v.optional(text, '') })), []),
    [],
  ),
});

export const manifest: Check = {
  id: 'manifest',
  name: 'Its manifest lets it be installed',
  tried: "The page's web app manifest was read.",
  needs: ['worker'],
  async run(audit) {
    const linked = audit.baseline.manifest;
    if (!linked)
      return { status: 'skipped', seen: 'The page has none, and needs none to work offline.' };
    const parsed = v.safeParse(Manifest, parseJson(linked.data ?? ''));
    const gaps = parsed.success
      ? await gapsIn(parsed.output, linked.url, audit)
      : ['a file at that address, with valid JSON'];
    if (gaps.length === 0) return { status: 'passed' };
    const where = pathOf(linked.url, audit.baseline.origin);
    const seen = `For browsers to offer to install the app, ${where} needs ${gaps.join('; ')}.`;
    return { status: 'warned', seen };
  },
};

async function gapsIn(
  { name, short_name, display, display_override, icons }: v.InferOutput<typeof Manifest>,
  url: string,
  { release, baseline }: Audit,
): Promise<string[]> {
  const large = icons.filter(({ sizes }) =>
    sizes.split(' ').some((size) => size === 'any' || parseInt(size) >= 144),
  );
  const exists = async ({ src }: { src: string }) => {
    const path = URL.canParse(src, url) ? pathOf(new URL(src, url).href, baseline.origin) : '';
    return !path.startsWith('/') || (await readFrom(release, path)).status < 400;
  };
  const hasIcon = (await Promise.all(large.map(exists))).includes(true);
  return [
    !name && !short_name && 'a name',
    display === 'browser' && !display_override && 'a display such as "standalone"',
    !hasIcon && 'an icon that exists and is at least 144 pixels wide',
  ].filter((gap) => gap !== false);
}

export const installSize: Check = {
  id: 'install-size',
  name: 'The first visit is not a large download',
  tried: 'The bytes that the host sent for the first visit and the install were counted.',
  needs: ['worker'],
  run({ baseline }) {
    const bytes = bytesOf(baseline.firstVisitRequests);
    const seen = `The first visit downloads ${formatBytes(bytes)}.`;
    return bytes > LARGE_INSTALL_BYTES
      ? { status: 'warned', seen, cause: 'large-install' }
      : { status: 'passed', seen };
  },
};

export const updateSize: Check = {
  id: 'update-size',
  name: 'An update downloads only what changed',
  tried: 'The bytes that the host sent until the next release ran were counted.',
  needs: ['next', 'worker', update],
  async run(audit) {
    const { bytes } = (await updateTrial(audit)).update!;
    const seen = `The update downloads ${formatBytes(bytes)}.`;
    const isLarge =
      bytes > Math.max(LARGE_UPDATE_BYTES, 0.8 * bytesOf(audit.baseline.firstVisitRequests));
    return isLarge ? { status: 'warned', seen, cause: 'large-update' } : { status: 'passed', seen };
  },
};

function bytesOf(requests: HostRequest[]): number {
  return requests.reduce((sum, { bytes }) => sum + bytes, 0);
}

function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
