/** Reads or writes a setting in localStorage, which may be blocked, full or garbled. */
export function unlessBlocked<Result>(useStorage: () => Result): Result | undefined {
  try {
    return useStorage();
  } catch {
    // Without storage, the learner's choice lasts only as long as this page.
    return undefined;
  }
}
