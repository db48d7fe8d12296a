import * as v from 'valibot';
import { REACTIONS, sameName, type Comment, type Issue } from '../model.ts';
import { notFound, Refusal } from '../refusal.ts';
import type { Repository } from '../repository.ts';
import { bodyOf, issueOf, signedIn, type Call, type Routes } from './call.ts';
import { commentOf } from './comments.ts';
import { paged } from './lists.ts';

interface Subject {
  repository: Repository;
  issue: Issue;
  comment?: Comment;
}

const NewReaction = v.object({ content: v.picklist(REACTIONS) });

export const reactionRoutes: Routes = {
  ...routesUnder(':repo/issues/:number', issueOf),
  ...routesUnder(':repo/issues/comments/:id', (call) => {
    const { repository, comment } = commentOf(call);
    return { repository, comment, issue: repository.issue(comment.issueNumber) };
  }),
};

function routesUnder(path: string, subjectOf: (call: Call) => Subject): Routes {
  return {
    [`GET ${path}/reactions`]: (call) => {
      const { repository, issue, comment } = subjectOf(call);
      const wanted = call.query.get('content');
      const reactions = repository.activity
        .reactionsTo(comment ?? issue)
        .filter(({ content }) => wanted === null || content === wanted);
      return paged(call, reactions, (reaction) => call.render.reaction(reaction), { repository });
    },

    [`POST ${path}/reactions`]: (call) => {
      const { repository, issue, comment } = subjectOf(call);
      if (issue.locked) throw new Refusal(403, 'Unable to react because the issue is locked.');
      const { content } = bodyOf(call, 'Reaction', NewReaction);
      const before = repository.activity.reactionsTo(comment ?? issue);
      const reaction = repository.activity.react(comment ?? issue, signedIn(call), content);
      return {
        status: before.includes(reaction) ? 200 : 201,
        value: call.render.reaction(reaction),
      };
    },

    [`DELETE ${path}/reactions/:reactionId`]: (call) => {
      const { repository, issue, comment } = subjectOf(call);
      const reaction = repository.activity
        .reactionsTo(comment ?? issue)
        .find(({ id }) => id === Number(call.params.reactionId));
      if (!reaction || !sameName(reaction.author, call.login)) throw notFound();
      repository.activity.unreact(comment ?? issue, reaction.id);
      return { status: 204 };
    },
  };
}
