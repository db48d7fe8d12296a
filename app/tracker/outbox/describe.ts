import type { ReactionName } from '../github/types.ts';
import { hasNumber, nameOf, type Change, type CloseReason, type DetailedState } from './entry.ts';
import type { Draft } from './storage/store.ts';
import { wordsOf } from './tasks.ts';

export const STATE_NAMES: Record<DetailedState, string> = {
  open: 'Open',
  reopened: 'Reopened',
  completed: 'Closed as completed',
  not_planned: 'Closed as not planned',
  duplicate: 'Closed as a duplicate',
};

export const CLOSE_REASONS: Record<string, string> = {
  completed: 'as completed',
  not_planned: 'as not planned',
  duplicate: 'as a duplicate',
} satisfies Record<CloseReason, string>;

export const REACTION_LOOKS: Record<ReactionName, { emoji: string; words: string }> = {
  '+1': { emoji: '👍', words: 'Thumbs up' },
  '-1': { emoji: '👎', words: 'Thumbs down' },
  laugh: { emoji: '😄', words: 'Laugh' },
  hooray: { emoji: '🎉', words: 'Hooray' },
  confused: { emoji: '😕', words: 'Confused' },
  heart: { emoji: '❤️', words: 'Heart' },
  rocket: { emoji: '🚀', words: 'Rocket' },
  eyes: { emoji: '👀', words: 'Eyes' },
};

export const COMMENT_GONE =
  'The comment is no longer there. It or its issue was deleted, or the issue was transferred.';

export const DRAFT_KINDS: Record<Draft['kind'], string> = {
  issue: 'Draft of a new issue',
  comment: 'Draft comment',
  edit: 'Draft edit',
  'comment-edit': 'Draft edit of a comment',
  revision: 'Draft rewording',
};

/** One line of plain text. */
export function describe(change: Change): string {
  switch (change.kind) {
    case 'create':
      return 'New issue';
    case 'comment':
      return 'Comment';
    case 'comment-edit':
      return 'Comment edited';
    case 'comment-delete':
      return 'Comment deleted';
    case 'task':
      return `“${wordsOf(change.task)}” ${change.done ? 'ticked' : 'unticked'} in ${postName(change)}`;
    case 'reaction': {
      const verb = change.given ? 'added to' : 'removed from';
      return `Reaction “${REACTION_LOOKS[change.name].words}” ${verb} ${postName(change)}`;
    }
    case 'title':
      return `Title changed to “${change.value}”`;
    case 'body':
      return 'Description edited';
    case 'state':
      return STATE_NAMES[change.value];
    case 'labels':
    case 'assignees': {
      const added = change.add.map((item) => `added ${nameOf(item)}`);
      const removed = change.remove.map((item) => `removed ${nameOf(item)}`);
      const field = change.kind === 'labels' ? 'Labels' : 'Assignees';
      return `${field}: ${[...added, ...removed].join(', ')}`;
    }
  }
}

function postName({ commentId }: { commentId?: number }): string {
  return commentId ? 'a comment' : 'the description';
}

/** The Markdown that the user wrote, if this kind of change has any. */
export function textOf(change: Change): string | undefined {
  if (change.kind === 'body' || change.kind === 'comment-edit') return change.value;
  if (change.kind === 'comment-delete') return change.base;
  return 'body' in change ? change.body : undefined;
}

/** `owner/name#12`, or only the repository while there is no number. */
export function addressOf({ repo, number = 0 }: { repo: string; number?: number }): string {
  return hasNumber({ number }) ? `${repo}#${number}` : repo;
}
