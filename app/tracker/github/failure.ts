const EXPLANATIONS = {
  unreachable: 'GitHub cannot be reached. Check your connection.',
  timeout: 'GitHub is not answering. The connection may be too weak to use.',
  cut: 'The connection dropped part-way through GitHub’s answer. Try again.',
  portal: 'A web page answered in place of GitHub. This network may want you to log in first.',
  malformed: 'The answer was not what GitHub sends. Check the API host, or try again.',
  server: 'GitHub had a server error. Try again in a moment.',
  'rate-limit': 'GitHub’s rate limit is used up.',
  unauthorized: 'GitHub rejected the token. It may be mistyped, expired or revoked.',
  forbidden: 'GitHub does not allow this. Check the token’s permissions.',
  'not-found':
    'GitHub found nothing there. Check the name and the number. A number can belong to a discussion, which only GitHub’s own site shows, and a private repository needs a token that can see it.',
  gone: 'This was deleted, or its repository has turned issues off.',
  invalid: 'GitHub refused the request.',
  'not-modified': 'Nothing has changed.',
  aborted: 'The request was cancelled.',
};

export type FailureKind = keyof typeof EXPLANATIONS;

interface FailureDetails {
  /** Absent when no answer arrived. */
  status?: number;
  /** GitHub's own words. */
  reason?: string;
  /** When a rate limit lifts, in milliseconds since 1970. */
  retryAt?: number;
}

/** Every way in which a request can fail. Its `message` is written for the user. */
export class GitHubFailure extends Error {
  override readonly name = 'GitHubFailure';
  readonly kind: FailureKind;
  readonly status: number | undefined;
  readonly reason: string | undefined;
  readonly retryAt: number | undefined;

  constructor(kind: FailureKind, details: FailureDetails = {}) {
    super(explain(kind, details));
    this.kind = kind;
    this.status = details.status;
    this.reason = details.reason;
    this.retryAt = details.retryAt;
  }
}

export function isFailure(error: unknown, ...kinds: FailureKind[]): error is GitHubFailure {
  return error instanceof GitHubFailure && (kinds.length === 0 || kinds.includes(error.kind));
}

/** GitHub understood and said no, so asking again would change nothing. */
export function isRefusal(error: unknown): error is GitHubFailure {
  return isFailure(error, 'forbidden', 'not-found', 'gone', 'invalid');
}

/** For `catch`, where "it is not there" is an answer and not a failure. */
export function ignoreMissing(error: unknown): undefined {
  if (!isFailure(error, 'not-found', 'gone')) throw error;
}

/** Words for the user, whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function explain(kind: FailureKind, { status, reason, retryAt }: FailureDetails): string {
  const explanation = EXPLANATIONS[kind];
  if (kind === 'server' && status) return explanation.replace('error', `error (${status})`);
  if (retryAt) {
    const time = new Date(retryAt).toLocaleTimeString([], { timeStyle: 'short' });
    return `${explanation} It lifts at ${time}.`;
  }
  const quotable = reason && (kind === 'forbidden' || kind === 'invalid');
  return quotable ? `${explanation} It said: ${reason}` : explanation;
}
