import type { GitHub } from '../../github/client.ts';
import { ignoreMissing, isFailure, isRefusal } from '../../github/failure.ts';
import { parseIssue } from '../../github/shapes.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { Entry, Receipt } from '../entry.ts';
import { commentCopies, issueCopies } from './copies.ts';
import { deleteComment, onIssue, type Write } from './remote.ts';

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
 * Of a comment that the user has deleted, it removes every copy.
 */
export async function removeDuplicates(check: DuplicateCheck): Promise<Receipt> {
  const { github, login, entry, receipt, now } = check;
  const { kind } = entry.change;
  const original = kind === 'comment-delete' ? undefined : (receipt.comment ?? receipt.issue);
  const copies: (Issue | IssueComment)[] =
    kind === 'create'
      ? await issueCopies(github, entry, login)
      : await commentCopies(github, entry, receipt.issue);
  const duplicates = copies.filter(({ id }) => id !== original?.id && !receipt.twins.includes(id));
  const age = now - receipt.at;
  const nextLook = age < GIVE_UP_MS ? now + Math.min(30_000, Math.max(2000, age)) : undefined;

  // If it is not lag, someone deleted the original as the spare, and the duplicate must stay.
  if (original && !copies.some(({ id }) => id === original.id)) {
    return { ...receipt, checkAt: nextLook };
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
  const twins = [...receipt.twins, ...duplicates.map(({ id }) => id)];
  // With no original to wait for, nothing shows when the list has caught up.
  if (!original) return { ...receipt, twins, checkAt: nextLook };
  const checkAt = now < listedAt + LAST_LOOK_MS ? listedAt + LAST_LOOK_MS : undefined;
  return { ...receipt, twins, listedAt, checkAt };
}

async function remove(check: DuplicateCheck, duplicate: Issue | IssueComment): Promise<void> {
  const { github, receipt, write } = check;
  const { issues } = github.rest;
  if ('issueNumber' in duplicate) {
    await write(() => deleteComment(github, receipt.issue, duplicate.id));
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
