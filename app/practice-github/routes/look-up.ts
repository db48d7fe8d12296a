import { sameName, type Issue } from '../model.ts';
import { moved, notFound, Refusal } from '../refusal.ts';
import type { Repository } from '../repository.ts';
import { canonicalUrl, requireIssuesEnabled, signedIn, type Call } from './call.ts';

/** Finds what a call's path names. Refuses the call if that is hidden, has moved or is gone. */
export function lookUp(call: Call): object {
  const { owner, repositoryId, number, commentId } = call.params;
  if (!owner && !repositoryId) return {};
  const repository = repositoryOf(call);
  if (number) return { repository, issue: issueOf(call, repository, Number(number)) };
  if (!commentId) return { repository };
  const comment = repository.contents.comments.get(Number(commentId));
  if (!comment) throw notFound();
  return { repository, comment, issue: repository.issue(comment.issueNumber) };
}

function repositoryOf(call: Call): Repository {
  const { world, params, method } = call;
  const name = `${params.owner}/${params.name}`;
  const repository = params.repositoryId
    ? world.repositories.find(({ id }) => id === Number(params.repositoryId))
    : world.find(name);
  // A private repository does not admit that it exists.
  if (!repository?.isVisibleTo(call.login)) throw notFound();
  if (!params.repositoryId && !sameName(repository.fullName, name)) {
    throw moved(method, canonicalUrl(call, repository));
  }
  if (method !== 'GET') {
    signedIn(call);
    if (repository.settings.archived) {
      throw new Refusal(403, 'Repository was archived so is read-only.');
    }
  }
  return repository;
}

function issueOf(call: Call, repository: Repository, number: number): Issue {
  const issue = repository.contents.issues.get(number);
  if (!issue?.pullRequest) requireIssuesEnabled(repository);
  if (issue) return issue;

  const departure = repository.departed.get(number);
  if (departure === 'deleted') throw new Refusal(410, 'This issue was deleted');
  if (!departure?.to.isVisibleTo(call.login)) throw notFound();
  const path = call.path.replace(
    /\/issues\/\d+(?=$|\/(comments|labels|assignees|reactions|timeline))/,
    `/issues/${departure.number}`,
  );
  throw moved(call.method, canonicalUrl(call, departure.to, path));
}
