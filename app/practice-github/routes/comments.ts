import * as v from 'valibot';
import type { Comment } from '../model.ts';
import { Refusal } from '../refusal.ts';
import { bodyOf, limitedText, requirePushOrAuthor, type Routes } from './call.ts';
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
    const { listed } = call.repository;
    const order = `${choice(call, 'sort', ['created', 'updated'])}At` as const;
    const direction = call.query.has('sort') ? choice(call, 'direction', ['desc', 'asc']) : 'asc';
    const comments = arrange(call, listed.comments.sorted(order), order, direction);
    const render = (comment: Comment) => call.render.comment(call.repository, comment, listed);
    return paged(call, comments, render, { limit: REACHABLE_COMMENTS });
  },

  'GET :issue/comments': (call) => {
    const { listed } = call.repository;
    const comments = arrange(call, listed.commentsOn(call.issue.number), 'createdAt', 'asc');
    return paged(call, comments, (comment) =>
      call.render.comment(call.repository, comment, listed),
    );
  },

  'POST :issue/comments': (call) => {
    const { repository, issue } = call;
    if (issue.locked && !repository.canPush(call.login)) {
      throw new Refusal(403, 'Unable to create comment because issue is locked.');
    }
    const { body } = bodyOf(call, 'IssueComment', CommentText);
    const comment = repository.addComment(issue.number, { body, author: call.login });
    const location = `${call.render.api}/repos/${repository.fullName}/issues/comments/${comment.id}`;
    return { status: 201, value: call.render.comment(repository, comment), headers: { location } };
  },

  'GET :comment': ({ repository, comment, render }) => ({
    value: render.comment(repository, comment),
  }),

  'PATCH :comment': (call) => {
    const { repository, comment } = call;
    requirePushOrAuthor(call, comment.author);
    const { body } = bodyOf(call, 'IssueComment', CommentText);
    return { value: call.render.comment(repository, repository.editComment(comment.id, body)) };
  },

  'DELETE :comment': (call) => {
    requirePushOrAuthor(call, call.comment.author);
    call.repository.deleteComment(call.comment.id);
    return { status: 204 };
  },
};
