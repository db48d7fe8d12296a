import type { IssueSummary } from '../../github/types.ts';
import type { ListSource } from '../../store/issue-feed.ts';
import type { ListState } from '../../store/listing.ts';
import { sameRepo } from '../../issues/kept/repo-name.ts';
import { searchEngine } from '../../store/search-engine.ts';

/** Whether an issue that I have changed, and GitHub may not know it yet, should be in a list. */
export function belongsIn(
  source: ListSource,
  { search, issues }: ListState,
  login: string | null,
): (issue: IssueSummary) => boolean {
  return (issue) => {
    if (search.state !== 'all' && issue.state !== search.state) return false;
    const isListed = issues.some(({ id }) => id === issue.id);
    // The words may have matched a comment, which is not at hand, so a listed issue stays.
    if (search.query && !isListed) {
      const found = searchEngine.value?.filterIssues([{ body: '', ...issue }], search.query, login);
      if (!found?.length) return false;
    }
    if ('repo' in source) return isListed || sameRepo(source.repo, issue.repo);
    if (source.filter === 'assigned') return issue.assignees.some((user) => user.login === login);
    return source.filter === 'created' ? issue.author?.login === login : isListed;
  };
}
