import { randomUUID } from 'node:crypto';
import { json } from '../../server/http/handler.ts';
import { isInScope } from '../baseline.ts';
import { firstVisit, type Check } from './check.ts';

export const noStore: Check = {
  id: 'no-store',
  name: 'It never replays an answer marked no-store',
  tried: "The page twice fetched an address in the worker's scope that answers with no-store.",
  needs: ['worker'],
  run(audit) {
    const { pages, scopes } = audit.baseline;
    const page = pages.find(({ path }) => isInScope(path, scopes));
    if (!page) return { status: 'skipped', seen: "No page is in the worker's scope." };
    const scope = scopes.findLast((folder) => page.path.startsWith(folder));
    const path = `${scope}account-${randomUUID().slice(0, 8)}`;

    // The app's Content-Security-Policy need not allow a request that the app never makes.
    const options = { bypassCSP: true };
    return audit.inProfile(async (profile) => {
      const sent: string[] = [];
      profile.host.override(path, () => json(sent[sent.push(randomUUID()) - 1]));
      await firstVisit(profile, audit);
      // Unless the worker claims the page, it only controls the next visit.
      await profile.visit(page);

      const fetchAnswer = async () => {
        const earlier = sent.length;
        const text = await profile.tab.evaluate(
          (url) => fetch(url).then((response) => response.text(), String),
          profile.origin + path,
        );
        await profile.settle();
        const index = sent.findIndex((answer) => text?.includes(answer));
        return index < 0 ? 'other' : index < earlier ? 'replayed' : 'fresh';
      };
      const answers = [await fetchAnswer(), await fetchAnswer()];

      if (answers.includes('replayed')) {
        const seen = `The second request for ${path} got the first one's answer.`;
        return { status: 'failed', seen, cause: 'ignores-no-store' };
      }
      if (!answers.includes('other')) return { status: 'passed' };
      const seen = `The page never got the server's answer for ${path}, so it is unclear what would be stored. The worker may refuse addresses that it does not know.`;
      return { status: 'warned', seen };
    }, options);
  },
};
