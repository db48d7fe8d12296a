import type { IssueSummary } from '../github/types.ts';

/** An issue that a search names outright. */
export interface Reference {
  /** Null when only a number was given. */
  repo: string | null;
  number: number;
  names: (issue: IssueSummary) => boolean;
}

const NUMBER = /^(?:(?<repo>[\w.-]+\/[\w.-]+)#|#)?(?<number>\d+)$/;
const LINK = /^\S+\/(?<repo>[\w.-]+\/[\w.-]+)\/(?:issues|pull)\/(?<number>\d+)\b/;

/** Reads `12`, `#12`, `owner/name#12` or an issue's URL, in lower case. */
export function parseReference(text: string): Reference | undefined {
  const groups = (NUMBER.exec(text) ?? LINK.exec(text))?.groups;
  if (!groups) return undefined;
  const repo = groups.repo ?? null;
  const number = Number(groups.number);
  const names = (issue: IssueSummary) =>
    issue.number === number && (repo === null || issue.repo.toLowerCase() === repo);
  return { repo, number, names };
}
