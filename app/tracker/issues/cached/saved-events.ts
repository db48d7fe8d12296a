/**
 * A timeline repeats every comment, and embeds each issue that refers to this one. So the worker
 * does not save GitHub's answer, and the page saves only the few events that it shows.
 */
import { parseEvents, type IssueEvent } from '../../github/events.ts';
import { isFailure } from '../../github/failure.ts';
import type { Issue } from '../../github/types.ts';
import { issuePath } from './pages.ts';
import type { Reader } from './reader.ts';

/** `title` and `updatedAt` are the issue's, from just before the events were read. */
export interface SavedEvents extends Pick<Issue, 'title' | 'updatedAt'> {
  events: IssueEvent[];
  etag?: string;
}

const PAGE_SIZE = 100;

/** An issue's id survives the renaming of its repository. */
export function eventsPath({ id }: Issue): string {
  return `/offline-issues/events/${id}`;
}

export async function savedEvents(reader: Reader, issue: Issue): Promise<SavedEvents | undefined> {
  return (await reader.saved(eventsPath(issue), (raw) => raw as SavedEvents))?.data;
}

/** Asks GitHub, and saves the events once every page has arrived. */
export async function freshEvents(reader: Reader, issue: Issue): Promise<SavedEvents> {
  const before = await savedEvents(reader, issue);
  const askedAt = Date.now();
  const timeline = await readTimeline(reader, issue, before?.etag).catch((error: unknown) => {
    if (before && isFailure(error, 'not-modified')) return before;
    throw error;
  });
  const saved = { ...timeline, title: issue.title, updatedAt: issue.updatedAt };
  await reader.save(eventsPath(issue), saved, askedAt);
  return saved;
}

async function readTimeline(
  reader: Reader,
  issue: Issue,
  etag: string | undefined,
): Promise<Pick<SavedEvents, 'events' | 'etag'>> {
  const parse = (raw: unknown) => ({
    events: parseEvents(raw),
    isFull: (raw as unknown[]).length >= PAGE_SIZE,
  });
  const path = `${issuePath(issue)}/timeline?per_page=${PAGE_SIZE}`;
  const first = await reader.unsaved(path, parse, etag ? { 'if-none-match': etag } : {});
  const { events, isFull } = first.data;
  for (let { next } = first; next;) {
    const page = await reader.unsaved(next, parse);
    events.push(...page.data.events);
    next = page.next;
  }
  // New events go on the last page, so the first page's ETag is of use only if it has room for them.
  return { events, etag: isFull || first.next ? undefined : first.etag };
}
