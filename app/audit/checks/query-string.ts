import type { Expectation } from '../compare.ts';
import { firstVisit, type Check } from './check.ts';
import { confirmed, judgeOffline } from './judge.ts';
import { offline, unlessRepeated } from './offline.ts';

const CAMPAIGN = 'utm_source=newsletter&utm_medium=email';
/** Workbox ignores `utm_` parameters by default, and no others that newsletters add. */
const OTHER_QUERY = 'mc_cid=3f9a1c';

export const queryString: Check = {
  id: 'query-string',
  name: 'It works offline from a link with a query',
  tried: 'The page was opened offline with a new query, as from a link in a newsletter.',
  needs: [offline],
  async run(audit) {
    const finding = await confirmed(audit, async (profile) => {
      await firstVisit(profile, audit);
      const tryWith = (query: string) => {
        const pages = audit.baseline.pages.map((page) => withQuery(page, query));
        return judgeOffline(profile, pages, 'query-in-key');
      };
      const campaign = await tryWith(CAMPAIGN);
      if (campaign.status === 'failed') return campaign;
      const other = await tryWith(OTHER_QUERY);
      if (other.status !== 'failed') return campaign.status === 'passed' ? other : campaign;
      const seen = `${other.seen} A link with only utm_ parameters works.`;
      return { ...other, status: 'warned' as const, seen };
    });
    const unique = await unlessRepeated(audit, finding);
    return unique.cause === 'offline-page' ? { ...unique, cause: 'query-in-key' } : unique;
  },
};

function withQuery(page: Expectation, query: string): Expectation {
  const url = new URL(page.path, 'http://localhost');
  url.search += (url.search ? '&' : '') + query;
  return { ...page, path: url.pathname + url.search + url.hash };
}
