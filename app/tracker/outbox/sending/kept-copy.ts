import { keptNames, keptRepositories } from '../../store/kept-repos.ts';
import { reader } from '../../store/reader.ts';
import { sameName, type Receipt } from '../entry.ts';

/** Puts what GitHub confirmed into the kept repository, where search finds it before any sync. */
export function saveToKeptCopy({ issue, comment, twins: duplicates }: Receipt): void {
  if (!keptNames(reader.value).value.some((name) => sameName(name, issue.repo))) return;
  const deletedComments = duplicates.map((id) => ({ id, issueNumber: issue.number }));
  const confirmed = comment ? { comments: [comment], deletedComments } : { issues: [issue] };
  // A failure only leaves the job to the next sync.
  keptRepositories(reader.value)
    .save(issue.repo, confirmed)
    .catch(() => undefined);
}
