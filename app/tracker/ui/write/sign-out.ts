import type { AccountScope } from '../../app.ts';
import { isUnsent } from '../../outbox/entry.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import { plural } from '../messages.ts';
import { confirmLoss } from './confirm.ts';
import { exportButton } from './download.ts';

/** Call before wiping the account. Resolves with false if the user would rather keep their work. */
export async function releaseOutbox(account: AccountScope): Promise<boolean> {
  const outbox = await account.outbox.open();
  if (outbox && !(await mayDelete(outbox))) return false;
  // Another tab may have changed the account while the user was deciding.
  if (account.ended.aborted) return false;
  account.outbox.forget();
  return true;
}

async function mayDelete(outbox: Outbox): Promise<boolean> {
  const heading = 'Sign out and lose unsent work?';
  const action = 'Delete and sign out';
  const read = await Promise.allSettled([outbox.reload(), outbox.drafts.reload()]);
  if (read.some(({ status }) => status === 'rejected')) {
    const detail = 'The outbox cannot be read, so it may hold unsent work. Reload to find out.';
    return confirmLoss({ heading, action, detail });
  }

  const changes = outbox.entries.value.filter(isUnsent).length;
  const drafts = outbox.drafts.all.value.length;
  if (changes + drafts === 0) return true;
  const work = [changes && plural(changes, 'unsent change'), drafts && plural(drafts, 'draft')];
  const detail =
    `You have ${work.filter(Boolean).join(' and ')}. Signing out deletes this work, ` +
    'which exists nowhere else. If you only need a new token, enter it without signing out.';
  return confirmLoss({ heading, action, detail, extra: exportButton(outbox) });
}
