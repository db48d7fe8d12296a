/**
 * Changes to a post, which is a comment or an issue's description. Like the rest of the delivery,
 * all of it is safe to run again after any failure.
 */
import { GitHubFailure, ignoreMissing, isFailure } from '../../github/failure.ts';
import { parseComment, parseIssue, parseReaction, parseReactions } from '../../github/shapes.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { CommentDeletion, CommentEdit, PostChange, ReactionChange, Tick } from '../entry.ts';
import { editableText, storedText } from '../hidden-id.ts';
import { mergeText } from '../merge.ts';
import { withTick } from '../tasks.ts';
import { commentCopies } from './copies.ts';
import type { Delivery, Outcome } from './delivery.ts';
import {
  deleteComment,
  expectRemoval,
  onComment,
  onIssue,
  readIssue,
  readPages,
  sameAs,
} from './remote.ts';

/** The post as GitHub has it now. Without `comment`, it is the issue's description. */
interface Post {
  issue: Issue;
  comment?: IssueComment;
}

export async function deliverToPost(
  delivery: Delivery,
  change: PostChange,
  issue: Issue,
): Promise<Outcome> {
  if (change.kind === 'comment-delete') return removeComment(delivery, change, issue);
  const { commentId } = change;
  const comment = commentId ? await readComment(delivery, issue, commentId) : undefined;
  switch (change.kind) {
    case 'comment-edit':
      return editComment(delivery, change, { issue, comment });
    case 'task':
      return tick(delivery, change, { issue, comment });
    case 'reaction':
      return react(delivery, change, { issue, comment });
  }
}

async function readComment({ github }: Delivery, issue: Issue, id: number): Promise<IssueComment> {
  try {
    return parseComment((await github.rest.issues.getComment(onComment(issue, id))).data);
  } catch (error) {
    // The issue has just been read, so this 404 is not about the token's access.
    throw isFailure(error, 'not-found') ? new GitHubFailure('gone') : error;
  }
}

async function editComment(delivery: Delivery, edit: CommentEdit, post: Post): Promise<Outcome> {
  const remote = post.comment ?? post.issue;
  const { change, overlaps, done } = mergeText(edit, remote);
  if (done) return post;
  if (overlaps) return conflictWith(post);
  // The merged change is what gets stored, so a second attempt will recognise it on GitHub.
  return delivery.write(
    () => setBody(delivery, post, storedText(change.value, remote.body)),
    change,
  );
}

async function tick(delivery: Delivery, { task, done }: Tick, post: Post): Promise<Outcome> {
  const { body } = post.comment ?? post.issue;
  const ticked = withTick(body, task, done);
  if (ticked === undefined) return conflictWith(post);
  return ticked === body ? post : delivery.write(() => setBody(delivery, post, ticked));
}

async function setBody(
  { github }: Delivery,
  { issue, comment }: Post,
  body: string,
): Promise<Post> {
  const { issues } = github.rest;
  if (!comment) {
    const { data } = await issues.update({ ...onIssue(issue), body });
    return { issue: sameAs(issue, parseIssue(data)) };
  }
  const { data } = await issues.updateComment({ ...onComment(issue, comment.id), body });
  const edited = sameAs(comment, parseComment(data));
  // The edit may have changed the issue's date.
  return { issue: await readIssue(github, issue), comment: edited };
}

async function removeComment(
  delivery: Delivery,
  change: CommentDeletion,
  issue: Issue,
): Promise<Outcome> {
  const { github, entry, write } = delivery;
  let found: IssueComment[];
  if (change.commentId < 0) {
    // It was deleted before GitHub had confirmed it, so only its hidden id can find it.
    found = await commentCopies(github, entry, issue);
  } else {
    const comment = await readComment(delivery, issue, change.commentId).catch((error: unknown) => {
      // The comments of a transferred issue live on under other ids.
      if (issue.id !== entry.issue.id) throw error;
      ignoreMissing(error);
    });
    if (comment && editableText(comment.body).trimEnd() !== change.base.trimEnd()) {
      return conflictWith({ issue, comment });
    }
    found = comment ? [comment] : [];
  }
  for (const { id } of found) await write(() => deleteComment(github, issue, id));
  return {
    issue: found.length > 0 ? await readIssue(github, issue) : issue,
    twins: change.commentId < 0 ? found.map(({ id }) => id) : [change.commentId],
  };
}

async function react(delivery: Delivery, change: ReactionChange, post: Post): Promise<Outcome> {
  const { issue, comment } = post;
  const difference = await (change.given ? addReaction : removeReaction)(delivery, change, post);
  const before = (comment ?? issue).reactions;
  const count = Math.max(0, (before?.[change.name] ?? 0) + difference);
  const reactions = { ...before, [change.name]: count };
  return comment
    ? { issue, comment: { ...comment, reactions } }
    : { issue: { ...issue, reactions } };
}

/** There is no need to look first, because GitHub answers a repeat with 200 and adds nothing. */
async function addReaction(
  { github, write }: Delivery,
  { name }: ReactionChange,
  post: Post,
): Promise<number> {
  const answer = await write(() =>
    github.request(`POST ${reactionsPath(post)}`, { content: name }),
  );
  if (parseReaction(answer.data).name !== name) throw new GitHubFailure('malformed');
  return answer.status === 201 ? 1 : 0;
}

/** A reaction is removed by its id, which only the list of reactions gives. */
async function removeReaction(
  { github, entry, write }: Delivery,
  { name }: ReactionChange,
  post: Post,
): Promise<number> {
  const first = await github.request(`GET ${reactionsPath(post)}`, {
    content: name,
    per_page: 100,
  });
  const reactions = await readPages(github, first, parseReactions);
  const mine = reactions.find(({ author }) => author?.id === entry.author.id);
  if (!mine) return 0;
  await write(() => expectRemoval(github.request(`DELETE ${reactionsPath(post)}/${mine.id}`)));
  return -1;
}

function reactionsPath({ issue, comment }: Post): string {
  return `/repos/${issue.repo}/issues/${comment ? `comments/${comment.id}` : issue.number}/reactions`;
}

function conflictWith({ issue, comment }: Post): Outcome {
  return { theirs: issue, theirComment: comment };
}
