/** Which entry goes next, and what becomes of it. */
import { isFailure, isRefusal, messageOf, type GitHubFailure } from '../../github/failure.ts';
import { COMMENT_GONE } from '../describe.ts';
import { commentIdOf, isHeldBack, isParked, isUnsent, type Entry } from '../entry.ts';
import type { Outcome } from './delivery.ts';

const KEEP_MS = 30 * 24 * 60 * 60_000;
const KEEP_COUNT = 500;

/** The oldest entry that is first in line for its issue, or whose look for duplicates is due. */
export function nextEntry(entries: Entry[], skipped: Set<number>, now: number): Entry | undefined {
  const parked = entries.filter(isParked);
  const taken = new Set<number>();
  return entries.find((entry) => {
    const wanted = !skipped.has(entry.id);
    if (!isUnsent(entry)) return wanted && (entry.receipt?.checkAt ?? Infinity) <= now;
    if (isParked(entry) || isHeldBack(entry, parked)) return false;
    const first = !taken.has(entry.issue.id);
    taken.add(entry.issue.id);
    return wanted && first && entry.state === 'waiting';
  });
}

export function afterOutcome(entry: Entry, outcome: Outcome, now: number): Partial<Entry> {
  const settled = { problem: undefined, unknownSince: undefined };
  if ('theirs' in outcome) return { ...settled, ...outcome, state: 'conflict' };
  const checkAt = mayHaveCopies(entry) ? now : undefined;
  return { ...settled, state: 'sent', receipt: { twins: [], ...outcome, at: now, checkAt } };
}

function mayHaveCopies({ change: { kind }, hiddenIds }: Entry): boolean {
  return kind === 'comment-delete' ? hiddenIds.length > 0 : kind === 'create' || kind === 'comment';
}

export function afterFailure(entry: Entry, error: unknown, now: number): Partial<Entry> {
  if (isRefusal(error)) return { state: 'refused', problem: explainRefusal(entry, error) };
  if (isFailure(error, 'unauthorized', 'rate-limit')) return { state: 'waiting' };
  const unknownSince = entry.state === 'sending' ? now : entry.unknownSince;
  return {
    state: 'waiting',
    problem: messageOf(error),
    unknownSince,
    failures: entry.failures + 1,
  };
}

function explainRefusal(
  { change, issue }: Entry,
  { kind, message, reason = '' }: GitHubFailure,
): string {
  if (kind === 'gone' && commentIdOf(change)) return COMMENT_GONE;
  // GitHub asks for "admin rights" whatever access is lacking, and no other token would help.
  if (/admin rights|do not have permission/i.test(reason)) {
    const what = change.kind === 'labels' ? 'change labels' : 'make this change';
    return `Your account may not ${what} in ${issue.repo}. Ask a maintainer to do it, or to give you access.`;
  }
  return message.includes(reason) ? message : `${message} GitHub said: ${reason}`;
}

/** Only sent entries expire, and only once they have no check to come and no notice to show. */
export function withoutOldReceipts(entries: Entry[], now: number): Entry[] {
  const finished = entries.filter(
    ({ receipt }) => receipt && receipt.checkAt === undefined && !receipt.notice,
  );
  const old = new Set(
    finished.filter(
      ({ receipt }, index) => index < finished.length - KEEP_COUNT || receipt!.at < now - KEEP_MS,
    ),
  );
  return entries.filter((entry) => !old.has(entry));
}
