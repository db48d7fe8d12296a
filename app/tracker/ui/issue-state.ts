import type { IssueSummary } from '../github/types.ts';

const LOOKS = {
  open: { icon: 'open', tone: 'good', words: 'Open' },
  completed: { icon: 'closed', tone: 'done', words: 'Closed' },
  not_planned: { icon: 'skipped', tone: 'neutral', words: 'Closed as not planned' },
  duplicate: { icon: 'skipped', tone: 'neutral', words: 'Closed as a duplicate' },
  openPull: { icon: 'pull', tone: 'good', words: 'Open' },
  mergedPull: { icon: 'pull', tone: 'done', words: 'Merged' },
  closedPull: { icon: 'pull', tone: 'neutral', words: 'Closed' },
} as const;

type Look = (typeof LOOKS)[keyof typeof LOOKS];

export function stateLook({
  state,
  stateReason,
  pullRequest,
}: Pick<IssueSummary, 'state' | 'stateReason' | 'pullRequest'>): Look {
  if (pullRequest) return pullRequest.merged ? LOOKS.mergedPull : LOOKS[`${state}Pull`];
  if (state === 'open') return LOOKS.open;
  const isSkipped = stateReason === 'not_planned' || stateReason === 'duplicate';
  return isSkipped ? LOOKS[stateReason] : LOOKS.completed;
}
