import { hasNumber, nameOf, type Change, type DetailedState } from './entry.ts';
import type { Draft } from './storage/store.ts';

export const STATE_NAMES: Record<DetailedState, string> = {
  open: 'Open',
  reopened: 'Reopened',
  completed: 'Closed as completed',
  not_planned: 'Closed as not planned',
  duplicate: 'Closed as a duplicate',
};

export const DRAFT_KINDS: Record<Draft['kind'], string> = {
  issue: 'Draft of a new issue',
  comment: 'Draft comment',
  edit: 'Draft edit',
  revision: 'Draft rewording',
};

/** One line of plain text. */
export function describe(change: Change): string {
  switch (change.kind) {
    case 'create':
      return 'New issue';
    case 'comment':
      return 'Comment';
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

/** The Markdown that the user wrote, if this kind of change has any. */
export function textOf(change: Change): string | undefined {
  if (change.kind === 'body') return change.value;
  return 'body' in change ? change.body : undefined;
}

/** `owner/name#12`, or only the repository while there is no number. */
export function addressOf({ repo, number = 0 }: { repo: string; number?: number }): string {
  return hasNumber({ number }) ? `${repo}#${number}` : repo;
}
