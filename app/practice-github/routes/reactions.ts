import * as v from 'valibot';
import { REACTIONS, sameName, type Comment, type Issue } from '../model.ts';
import { notFound, Refusal } from '../refusal.ts';
import { bodyOf, signedIn, type Answer, type IssueCall, type Routes } from './call.ts';
import { paged } from './lists.ts';

const NewReaction = v.object({ content: v.picklist(REACTIONS) });

export const reactionRoutes: Routes = {
  'GET :issue/reactions': (call) => list(call, call.issue),
  'GET :comment/reactions': (call) => list(call, call.comment),
  'POST :issue/reactions': (call) => add(call, call.issue),
  'POST :comment/reactions': (call) => add(call, call.comment),
  'DELETE :issue/reactions/:reactionId': (call) => remove(call, call.issue),
  'DELETE :comment/reactions/:reactionId': (call) => remove(call, call.comment),
};

function list(call: IssueCall, post: Issue | Comment): Answer {
  const wanted = call.query.get('content');
  const reactions = call.repository.activity
    .reactionsTo(post)
    .filter(({ content }) => wanted === null || content === wanted);
  return paged(call, reactions, (reaction) => call.render.reaction(reaction));
}

function add(call: IssueCall, post: Issue | Comment): Answer {
  if (call.issue.locked) throw new Refusal(403, 'Unable to react because the issue is locked.');
  const { content } = bodyOf(call, 'Reaction', NewReaction);
  const { activity } = call.repository;
  const before = activity.reactionsTo(post);
  const reaction = activity.react(post, signedIn(call), content);
  return { status: before.includes(reaction) ? 200 : 201, value: call.render.reaction(reaction) };
}

function remove({ repository, params, login }: IssueCall, post: Issue | Comment): Answer {
  const { activity } = repository;
  const reaction = activity.reactionsTo(post).find(({ id }) => id === Number(params.reactionId));
  if (!reaction || !sameName(reaction.author, login)) throw notFound();
  activity.unreact(post, reaction.id);
  return { status: 204 };
}
