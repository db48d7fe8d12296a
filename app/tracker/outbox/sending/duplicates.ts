import type { GitHub } from '../../github/client.ts';
import { GitHubFailure, isFailure } from '../../github/failure.ts';
import { parseIssue } from '../../github/shapes.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { Entry, Receipt } from '../entry.ts';
import { commentCopies, issueCopies } from './copies.ts';
import { ignoreMissing, inRepo, isRefusal, onIssue, type Write } from './remote.ts';

/** A request that was given up on can still land, so lists are read again this much later. */
const LAST_LOOK_MS = 60_000;
/** By now, a list without the confirmed copy is not lagging: the copy was deleted. */
const GIVE_UP_MS = 10 * 60_000;

export interface DuplicateCheck {
  github: GitHub;
  login: string;
  entry: Entry;
  receipt: Receipt;
  write: Write;
  now: number;
}

/**
 * A browser can resend a POST by itself, so even a plain success may have made two. This removes
 * every copy but the confirmed one, and returns the receipt with the time of the next look.
 */
export async function removeDuplicates(check: DuplicateCheck): Promise<Receipt> {
  const { github, login, entry, receipt, now } = check;
  const original = receipt.comment ?? receipt.issue;
  const copies: (Issue | IssueComment)[] = receipt.comment
    ? await commentCopies(github, entry, receipt.issue)
    : await issueCopies(github, entry, login);
  const duplicates = copies.filter(({ id }) => id !== original.id && !receipt.twins.includes(id));
  const listed = copies.some(({ id }) => id === original.id);
  const age = now - receipt.at;

  // If it is not lag, someone deleted the original as the spare, and the duplicate must stay.
  if (!listed) {
    const checkAt = now + Math.min(30_000, Math.max(2000, age));
    return { ...receipt, checkAt: age < GIVE_UP_MS ? checkAt : undefined };
  }

  const { listedAt = now } = receipt;
  for (const duplicate of duplicates) {
    try {
      await remove(check, duplicate);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const problem = `This arrived twice, and the copy at ${duplicate.url} could not be removed.`;
      const notice = [receipt.notice, problem, error.message].filter(Boolean).join(' ');
      return { ...receipt, notice, checkAt: undefined };
    }
  }
  return {
    ...receipt,
    twins: [...receipt.twins, ...duplicates.map(({ id }) => id)],
    listedAt,
    checkAt: now < listedAt + LAST_LOOK_MS ? listedAt + LAST_LOOK_MS : undefined,
  };
}

async function remove(check: DuplicateCheck, duplicate: Issue | IssueComment): Promise<void> {
  const { github, receipt, write } = check;
  const { issues } = github.rest;
  if ('issueNumber' in duplicate) {
    const comment = { ...inRepo(receipt.issue.repo), comment_id: duplicate.id };
    await write(async () => {
      const status: number = (await issues.deleteComment(comment)).status;
      if (status !== 204) throw new GitHubFailure('malformed');
    }).catch(ignoreMissing);
  } else if (duplicate.state === 'open') {
    const close = (reason: 'duplicate' | 'not_planned'): Promise<unknown> =>
      write(async () => {
        const fields = { ...onIssue(duplicate), state: 'closed', state_reason: reason } as const;
        return parseIssue((await issues.update(fields)).data);
      });
    // Older Enterprise servers do not know the reason "duplicate".
    await close('duplicate').catch((error: unknown) =>
      isFailure(error, 'invalid') ? close('not_planned') : ignoreMissing(error),
    );
  }
}
