/** The labels and people to choose from, gathered so that there are some offline too. */
import { isRepoName, sameName } from '../github/names.ts';
import { parseLabel, parseList, parseUser } from '../github/shapes.ts';
import type { Label, User } from '../github/types.ts';
import { nameOf } from '../outbox/entry.ts';
import { freshPages, savedPages, savedThenFreshPages } from './cached/pages.ts';
import type { Reader } from './cached/reader.ts';
import type { Issues } from './issues.ts';

export type Field = 'labels' | 'assignees';
export type Choice = Label | User;

const FIELDS = ['labels', 'assignees'] as const;
const FRESH_MS = 24 * 60 * 60_000;

/** Saves a repository's choices ahead of need, at most once a day. */
export async function saveChoices(reader: Reader, repo: string): Promise<void> {
  if (!reader.session.token || !isRepoName(repo)) return;
  for (const field of FIELDS) {
    const saved = await savedPages(reader, path(repo, field), parser(field));
    if (saved && !saved.next && Date.now() - saved.savedAt < FRESH_MS) continue;
    await freshPages(reader, path(repo, field), parser(field));
  }
}

/** Calls `show` with each batch as it is found. Rejects if GitHub cannot be asked. */
export async function findChoices(
  { cached, kept, lastList }: Issues,
  repo: string,
  field: Field,
  show: (choices: Choice[]) => void,
): Promise<void> {
  if (!isRepoName(repo)) return;
  const listed = lastList?.state.value?.issues.filter((issue) => sameName(issue.repo, repo)) ?? [];
  show(listed.flatMap((issue): Choice[] => issue[field]));
  try {
    await savedThenFreshPages(cached.reader, path(repo, field), parser(field), ({ data }) =>
      show(data),
    );
  } catch (error) {
    // This loads the whole search index, so it is the last resort.
    if (kept.nameOf(repo)) show((await kept.repositories.facets(repo))[field]);
    throw error;
  }
}

export async function savedChoices(reader: Reader, repo: string, field: Field): Promise<Choice[]> {
  return (await savedPages(reader, path(repo, field), parser(field)))?.data ?? [];
}

/** Keeps the first choice with each name. */
export function distinct<T extends Choice>(choices: T[]): T[] {
  const names = new Set<string>();
  return choices.filter((choice) => {
    const name = nameOf(choice).toLowerCase();
    return !names.has(name) && names.add(name);
  });
}

export function namedChoice(field: Field, name: string): Choice {
  return field === 'labels'
    ? { name, color: null, description: null }
    : { id: 0, login: name.replace(/^@/, ''), avatarUrl: '' };
}

function path(repo: string, field: Field): string {
  return `/repos/${repo.toLowerCase()}/${field}?per_page=100`;
}

function parser(field: Field): (raw: unknown) => Choice[] {
  return (raw) => parseList<Choice>(raw, field === 'labels' ? parseLabel : parseUser);
}
