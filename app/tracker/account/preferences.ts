/** Preferences that localStorage refused, because it is blocked or full, are kept here instead. */
const unsaved = new Map<string, string | null>();

export function readPreference(key: string): string | null {
  if (unsaved.has(key)) return unsaved.get(key) ?? null;
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function writePreference(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
}

export function forgetPreferences(prefix: string): void {
  const keys = [...unsaved.keys()];
  try {
    keys.push(...Object.keys(localStorage));
  } catch {
    // localStorage is blocked, so every preference is in memory.
  }
  for (const key of keys) if (key.startsWith(prefix)) writePreference(key, null);
}

/** Whether something written will be gone after a reload. */
export function hasUnsavedPreferences(): boolean {
  return [...unsaved.values()].some((value) => value !== null);
}
