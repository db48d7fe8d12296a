// What the guide and the workshop server say to each other.
import type { CodeQuestion, Completions, Explanation } from './editor-protocol.ts';
import type { NetworkMode } from './network-modes.ts';

export const GUIDE_SOCKET_PATH = '/api/socket';

export interface Lesson {
  number: number;
  slug: string;
  title: string;
  minutes: number;
  track: 'core' | 'further' | 'challenge';
  /** For a challenge, the slug of the lesson after which it is offered. */
  after?: string;
  /** Whether a save gives the preview a fresh worker and fresh caches. */
  fresh: boolean;
  /** The files that the lesson edits, most important first. */
  files: string[];
  /** With snippets filled in. A snippet's fence names its file: ```ts sw.ts */
  markdown: string;
  /** The instructor's notes, in Markdown. */
  notes: string;
  /** What the lesson's `edit` fences do, in order. Each fence holds its index here: ```edit 0 */
  changes: FileChange[];
}

export interface FileChange {
  path: string;
  /** Null if the change makes the file. */
  before: string | null;
  after: string;
}

/** A page of the guide that is not a lesson, such as troubleshooting. */
export interface Article {
  slug: string;
  title: string;
  markdown: string;
  notes: string;
  /** The slug that it comes before or after in the course. A reference page has neither. */
  before?: string;
  after?: string;
}

export interface Course {
  lessons: Lesson[];
  challenges: Lesson[];
  articles: Article[];
}

export interface WorkspaceFile {
  path: string;
  /** Changes whenever the bytes do. */
  revision: string;
  /** Null for a picture or anything else that the editor cannot hold. */
  text: string | null;
}

/** A build error or a type error. Lines and columns count from 1. */
export interface Problem {
  message: string;
  file?: string;
  line?: number;
  column?: number;
  /** How many characters it covers. */
  length?: number;
}

export interface Backup {
  id: string;
  createdAt: string;
  /** Reads after "Before", as in "jumping to the start of lesson 4". */
  reason: string;
  /** The slug of the lesson or challenge that the workspace was on. */
  step: string;
  /** Every file was then replaced, by a jump or by another backup. */
  replaced: boolean;
}

export interface Progress {
  /** The slug of the lesson or challenge that the workspace is on. */
  current: string;
  passed: string[];
}

export type GitHubTarget = 'practice' | 'real';

export type NetworkPart = 'preview' | 'tracker';

export interface WorkshopState {
  origins: Record<'guide' | 'preview' | 'checks' | 'tracker' | 'slides', string>;
  workspaceFolder: string;
  /** When a second server last tried to start on this workspace. It was refused, and stopped. */
  secondServerAt: string | null;
  practiceToken: string;
  github: GitHubTarget;
  network: Record<NetworkPart, NetworkMode>;
  progress: Progress;
  /** Newest first. */
  backups: Backup[];
  files: WorkspaceFile[];
  /** The preview serves the last build that had no problems; `id` names that build. */
  build: { id: string; problems: Problem[] };
  /** Changes with the first good build after a jump or a restore has replaced every file. */
  generation: string;
}

/** What the server tells the guide. */
export interface GuideEvents {
  /** The whole state, on connecting and after every change. */
  state(state: WorkshopState): void;
  /** Under `npm run dev`, the package's own files have been edited. */
  reload(): void;
}

/** What the guide can ask of the server. The state that a command leads to arrives before its reply. */
export interface Commands {
  course(): Course;
  /** Writes `text` if the file is still at revision `base` (null for a new file). */
  save(input: { path: string; text: string; base: string | null; overwrite?: boolean }): SaveResult;
  /** Makes a backup in which `text` stands in for a file. The file itself is not touched. */
  setAside(input: { path: string; text: string }): Backup;
  /** Backs the workspace up as it is. `reason` is as in `Backup`. */
  backUp(input: { reason: string }): Backup;
  /** Serves a lesson's app beside the slides, as it is after that many of the lesson's edits. */
  present(input: { step: string; edits: number }): void;
  /** Backs the workspace up, then deletes a file. */
  remove(input: { path: string }): Backup | null;
  /** Type errors in the workspace, with unsaved texts standing in for their files. */
  diagnose(input: { drafts: Record<string, string> }): Problem[];
  /** What could be typed at the cursor. */
  complete(input: CodeQuestion): Completions | undefined;
  /** The type and the documentation of the name at the cursor. */
  explain(input: CodeQuestion): Explanation | undefined;
  /** The signature of the call that the cursor is in. */
  signature(input: CodeQuestion): Explanation | undefined;
  /** A step's checkpoint, or its start. */
  checkpoint(input: { step: string; solved: boolean }): WorkspaceFile[];
  /**
   * Moves to a lesson, keeping the learner's code and adding only the files it hands out. Moving to
   * a challenge sets the learner's app aside, and opens their earlier work on it or else its start.
   * Gives the paths of the files that were added.
   */
  enter(input: { step: string }): string[];
  /** Sets the work on a challenge aside, and brings the learner's own app back. */
  leaveChallenge(): void;
  /** Serves the current step's start in the preview for a moment, so that its worker can install. */
  serveStart(input: { on: boolean }): void;
  /** Backs the workspace up, then replaces it with a step's start or solution. */
  goto(input: { step: string; solved: boolean }): Backup;
  /** Backs the workspace up, then replaces it with an earlier backup. */
  restore(input: { id: string }): Backup;
  /** Brings one file back from a backup, and leaves the others as they are. */
  restoreFile(input: { id: string; path: string }): void;
  record(input: { step: string; passed: boolean }): void;
  network(input: { part: NetworkPart; mode: NetworkMode }): void;
  github(input: { target: GitHubTarget }): void;
}

/** With `overwrite`, a conflicting file is backed up and replaced instead of reported. */
export type SaveResult =
  { saved: true; revision: string } | { saved: false; theirs: WorkspaceFile | null };
