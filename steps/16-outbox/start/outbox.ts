import { createIssue, type Draft } from './create-issue.ts';

export interface Entry extends Draft {
  id: string;
  addedAt: number;
}

// TODO: this outbox lasts only as long as the page. Keep it in IndexedDB.
let entries: Entry[] = [];

export async function addEntry(draft: Draft): Promise<void> {
  entries.push({ ...draft, id: crypto.randomUUID(), addedAt: Date.now() });
}

export async function listEntries(): Promise<Entry[]> {
  return [...entries];
}

export async function deleteEntry(id: string): Promise<void> {
  entries = entries.filter((entry) => entry.id !== id);
}

export async function sendEntries(): Promise<void> {
  // TODO: let only one tab at a time run this loop.
  for (const entry of await listEntries()) {
    await createIssue(entry);
    await deleteEntry(entry.id);
  }
}
