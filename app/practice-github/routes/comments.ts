import * as v from 'valibot';
import type { Comment } from '../model.ts';
import { notFound, Refusal } from '../refusal.ts';
import type { Repository } from '../repository.ts';
import {
  bodyOf,
  issueOf,
  limitedText,
  repositoryOf,
  requireAuthorOrPush,
  type Call,
  type Routes,
} from './call.ts';
import { arrange, choice, paged } from './lists.ts';

const REACHABLE_COMMENTS = 30_000;

const CommentText = v.object({
  body: v.pipe(
    limitedText(65_536),
    v.check((body) => body.trim() !== '', 'cannot be blank'),
  ),
});

export const commentRoutes: Routes = {
  'GET :repo/issues/comments': (call) => {
    const repository = repositoryOf(call);
    const { listed } = repository;
    const order = `${choice(call, 'sort', ['created', 'updated'])}At` as const;
    const direction = call.query.has('sort') ? choice(call, 'direction', ['desc', 'asc']) : 'asc';
    const comments = arrange(call, listed.comments.sorted(order), order, direction);
    const render = (comment: Comment) => call.render.comment(repository, comment, listed);
    return paged(call, comments, render, { repository, limit: REACHABLE_COMMENTS });
  },

  'GET :repo/issues/:number/comments': (call) => {
    const { repository, issue } = issueOf(call);
    const { listed } = repository;
    const comments = arrange(call, listed.commentsOn(issue.number), 'createdAt', 'asc');
    return paged(call, comments, (comment) => call.render.comment(repository, comment, listed), {
      repository,
    });
  },

  'POST :repo/issues/:number/comments': (call) => {
    const { repository, issue } = issueOf(call);
    if (issue.locked && !repository.canPush(call.login)) {
      throw new Refusal(403, 'Unable to create comment because issue is locked.');
    }
    const { body } = bodyOf(call, 'IssueComment', CommentText);
    const comment = repository.addComment(issue.number, { body, author: call.login });
    const location = `${call.render.api}/repos/${repository.fullName}/issues/comments/${comment.id}`;
    return { status: 201, value: call.render.comment(repository, comment), headers: { location } };
  },

  'GET :repo/issues/comments/:id': (call) => {
    const { repository, comment } = commentOf(call);
    return { value: call.render.comment(repository, comment) };
  },

  'PATCH :repo/issues/comments/:id': (call) => {
    const { repository, comment } = commentOf(call);
    requireAuthorOrPush(call, repository, comment.author);
    const { body } = bodyOf(call, 'IssueComment', CommentText);
    return { value: call.render.comment(repository, repository.editComment(comment.id, body)) };
  },

  'DELETE :repo/issues/comments/:id': (call) => {
    const { repository, comment } = commentOf(call);
    requireAuthorOrPush(call, repository, comment.author);
    repository.deleteComment(comment.id);
    return { status: 204 };
  },
};

export function commentOf(call: Call): { repository: Repository; comment: Comment } {
  const repository = repositoryOf(call);
  const comment = repository.contents.comments.get(Number(call.params.id));
  if (!comment) throw notFound();
  return { repository, comment };
}
