/** Something in the learner's sources that may explain why a check failed. */
export interface Suspect {
  file: string;
  line: number;
  /**
   * A `certain` suspect is a mistake whatever the lesson, and replaces the lesson's hint. A `likely`
   * one goes in front of that hint, and a `possible` one after it.
   */
  weight: 'certain' | 'likely' | 'possible';
  /** Whole sentences that name the file and the line. */
  message: string;
  /** What to change. */
  fix?: string;
  /** It bears on a failure only if all of this code ran during the check. */
  ran: string[];
  /** It does not bear on a failure if this code ran. */
  unlessRan?: string;
}

/** Names a function by where its body starts. Offset 0 stands for the file's top level. */
export function codeMark(file: string, offset: number): string {
  return `${file}@${offset}`;
}
