import type { Entry } from '../entry.ts';
import type { Draft, PaceRecord, Store } from './store.ts';

/** For a browser that refuses IndexedDB: writing works for as long as the tab stays open. */
export function memoryStore(): Store {
  let entries: Entry[] = [];
  let pace: PaceRecord | undefined;
  const drafts = new Map<string, Draft>();
  const run = <T>(action: () => T) => Promise.resolve().then(action);

  return {
    persistent: false,
    entries: () => run(() => entries),
    update: (revise, usedDraft) =>
      run(() => {
        entries = revise(entries);
        if (usedDraft) drafts.delete(usedDraft);
        return entries;
      }),
    drafts: () => run(() => [...drafts.values()]),
    saveDraft: (draft) => run(() => void drafts.set(draft.key, draft)),
    deleteDraft: (key) => run(() => void drafts.delete(key)),
    pace: () => run(() => pace),
    savePace: (record) => run(() => void (pace = record)),
    close: () => undefined,
  };
}
