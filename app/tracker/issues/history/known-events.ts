/** Puts together everything that is known to have happened to an issue. */
import type { IssueEvent, Source } from '../../github/events.ts';
import type { Issue } from '../../github/types.ts';
import { isOpen, isParked, timeOf, type Entry } from '../../outbox/entry.ts';
import type { SavedEvents } from '../cached/saved-events.ts';

export type KnownEvent = IssueEvent & {
  /** The pull request whose merging closed the issue. */
  pull?: Source;
  /** It happened at some time before `createdAt`. */
  isUndated?: boolean;
  /** The outbox entry behind a change that has not been sent. */
  entryId?: number;
};

/** GitHub records the steps of one action, such as merging and closing, a few seconds apart. */
const SAME_MOMENT_MS = 10_000;

/** `issue` is GitHub's copy, if there is one. `entries` are the user's changes to it. */
export function knownEvents(
  issue: Issue | undefined,
  saved: SavedEvents | undefined,
  entries: Entry[],
): KnownEvent[] {
  const listed = withCauses(saved?.events ?? []);
  const implied = issue
    ? [impliedByState, impliedByTitle].flatMap((find) => find(issue, saved) ?? [])
    : [];
  const own = entries.flatMap((entry) => ownEvent(entry, [...listed, ...implied]) ?? []);
  const isExplained = (event: KnownEvent) =>
    event.actor === null && own.some((mine) => explains(mine, event));
  return [...listed, ...implied.filter((event) => !isExplained(event)), ...own];
}

/**
 * The REST API does not say which pull request closed an issue. This takes it to be one that refers
 * to the issue and was merged at that moment. A pull request's own merging stands for its closing.
 */
function withCauses(events: IssueEvent[]): KnownEvent[] {
  const merged = events.flatMap((event) =>
    event.kind === 'cross-referenced' && event.source.pullRequest?.merged ? event.source : [],
  );
  const merging = events.find(({ kind }) => kind === 'merged');
  return events.flatMap((event): KnownEvent | [] => {
    if (event.kind !== 'closed') return event;
    if (merging && isSameMoment(merging.createdAt, event.createdAt)) return [];
    if (event.reason && event.reason !== 'completed') return event;
    const pull = merged.findLast(({ closedAt }) => isSameMoment(closedAt, event.createdAt));
    return { ...event, pull };
  });
}

/** The closing or reopening that the issue itself tells of, if the saved events do not. */
function impliedByState(issue: Issue, saved: SavedEvents | undefined): KnownEvent | undefined {
  const { state, stateReason: reason, closedAt, closedBy, updatedAt, pullRequest } = issue;
  const last = saved?.events.findLast(({ kind }) =>
    ['closed', 'merged', 'reopened'].includes(kind),
  );
  const endsClosed = last !== undefined && last.kind !== 'reopened';
  const hasChanged = !saved || saved.updatedAt < updatedAt;
  if (state === 'open') {
    const isMissing = last ? endsClosed && last.createdAt < updatedAt : reason === 'reopened';
    if (!isMissing) return undefined;
    return { kind: 'reopened', actor: null, createdAt: updatedAt, isUndated: true };
  }
  if (!closedAt || (last && last.createdAt > closedAt)) return undefined;
  if (endsClosed && (!hasChanged || isSameMoment(last.createdAt, closedAt))) return undefined;
  const kind = pullRequest?.merged ? 'merged' : 'closed';
  return { kind, actor: closedBy ?? null, createdAt: closedAt, reason };
}

function impliedByTitle(issue: Issue, saved: SavedEvents | undefined): KnownEvent | undefined {
  const { title: to, updatedAt } = issue;
  if (!saved || saved.updatedAt >= updatedAt) return undefined;
  const last = saved.events.findLast((event) => event.kind === 'renamed');
  const from = last?.to ?? saved.title;
  if (from === to || (last && last.createdAt > updatedAt)) return undefined;
  return { kind: 'renamed', from, to, actor: null, createdAt: updatedAt, isUndated: true };
}

/** The user's own close, reopen or rename, until GitHub's events include it. */
function ownEvent(entry: Entry, others: KnownEvent[]): KnownEvent | undefined {
  const { id, tried, receipt, issue } = entry;
  const event = eventOf(entry);
  // A change that was confirmed without being written had already been made by someone else.
  if (!event || isParked(entry) || (receipt && !tried)) return undefined;
  const isIt = (other: KnownEvent) =>
    isSameChange(other, event) && other.actor === event.actor && other.createdAt >= issue.updatedAt;
  if (tried && others.some(isIt)) return undefined;
  return receipt ? event : { ...event, entryId: id };
}

function eventOf(entry: Entry): IssueEvent | undefined {
  const { change, author, receipt } = entry;
  const actor = author.login;
  const createdAt = receipt?.issue.updatedAt ?? timeOf(entry);
  if (change.kind === 'title')
    return { kind: 'renamed', actor, createdAt, from: change.base, to: change.value };
  if (change.kind !== 'state') return undefined;
  if (isOpen(change.value)) return { kind: 'reopened', actor, createdAt };
  const closedAt = receipt?.issue.closedAt ?? createdAt;
  return { kind: 'closed', actor, createdAt: closedAt, reason: change.value };
}

/** Whether the user's sent change is the one that the issue implies without saying who made it. */
function explains(mine: KnownEvent, implied: KnownEvent): boolean {
  if (mine.entryId !== undefined || !isSameChange(mine, implied)) return false;
  return implied.isUndated ?? mine.createdAt === implied.createdAt;
}

function isSameChange(a: IssueEvent, b: IssueEvent): boolean {
  return a.kind === 'renamed' && b.kind === 'renamed' ? a.to === b.to : a.kind === b.kind;
}

function isSameMoment(a: string | null, b: string): boolean {
  return a !== null && Math.abs(Date.parse(a) - Date.parse(b)) <= SAME_MOMENT_MS;
}
