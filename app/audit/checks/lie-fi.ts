import type { Profile } from '../browser/profile.ts';
import type { Expectation } from '../compare.ts';
import { firstVisit, type Check, type Finding } from './check.ts';
import { judge, worstOf } from './judge.ts';
import { offline, unlessRepeated } from './offline.ts';

const LIMIT_MS = 5000;
/** A wait this close to the limit cannot be told from it. */
const MARGIN_MS = 500;

export const lieFi: Check = {
  id: 'lie-fi',
  name: 'It works within five seconds on lie-fi',
  tried: 'The page was opened while the host accepted every request and answered none.',
  needs: [offline],
  async run(audit) {
    const finding = await audit.inProfile(async (profile) => {
      const visited = await firstVisit(profile, audit);
      // A busy machine is slow online too, and earns the page more time.
      const holdMs = LIMIT_MS + 2000 + 3 * Math.max(...visited.map(({ elapsedMs }) => elapsedMs));
      return worstOf(audit.baseline.pages, (page) => tryPage(profile, page, holdMs));
    });
    return unlessRepeated(audit, finding);
  },
};

async function tryPage(profile: Profile, page: Expectation, holdMs: number): Promise<Finding> {
  const load = await profile.loadUnder('lie-fi', page, holdMs);
  const finding = judge(page, load, 'waits-for-network');
  // A load that never became complete was watched to the end, so its time says nothing.
  if (finding.status === 'failed' || load.elapsedMs <= LIMIT_MS || load.elapsedMs >= holdMs) {
    return finding;
  }

  // Offline, requests fail at once. So that load takes the time that is not spent on the network.
  const waitedMs = load.elapsedMs - (await profile.loadUnder('offline', page)).elapsedMs;
  if (waitedMs < LIMIT_MS - MARGIN_MS) return finding;
  const status = waitedMs > LIMIT_MS + MARGIN_MS ? 'failed' : 'warned';
  const seconds = (waitedMs / 1000).toFixed(1);
  const doubt = status === 'warned' ? ' That is too close to the limit to judge.' : '';
  const seen = `At ${page.path}, a user waits ${seconds} seconds for the network.${doubt}`;
  return { status, seen, cause: 'waits-for-network', load };
}
