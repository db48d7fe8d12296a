// What the editor can ask TypeScript about the code at the cursor.

export interface Cursor {
  path: string;
  /** Counts characters from the start of the file. */
  offset: number;
}

export interface CodeQuestion extends Cursor {
  /** Unsaved texts, which stand in for their files. */
  drafts: Record<string, string>;
  /** Asks about a name that could be typed at the cursor, instead of the one that is there. */
  completion?: string;
}

export interface Completions {
  /** The offset of the text that a chosen entry replaces. */
  from: number;
  /** `kind` is TypeScript's, such as `method`. Entries of a lower `rank` are more relevant. */
  entries: { name: string; kind: string; rank: number }[];
}

export interface Explanation {
  /** A declaration, such as `var caches: CacheStorage`. */
  code: string;
  /** Plain text, in which backticks mark code. */
  documentation: string;
  /** In a call's signature, where in `code` the parameter at the cursor starts and ends. */
  parameter?: [start: number, end: number];
}
