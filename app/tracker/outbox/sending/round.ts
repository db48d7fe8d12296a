import type { GitHub } from '../../github/client.ts';
import { GitHubFailure, isFailure, isRefusal, messageOf } from '../../github/failure.ts';
import { parseUser } from '../../github/shapes.ts';
import type { Entry, Receipt } from '../entry.ts';
import type { Outbox } from '../outbox.ts';
import { readdressAll, readdressComment, replace } from '../queue.ts';
import { waitOut, type Clock } from './clock.ts';
import { deliver } from './deliver.ts';
import type { Outcome } from './delivery.ts';
import { Pace } from './pace.ts';
import { afterFailure, afterOutcome, nextEntry, withoutOldReceipts } from './queue-rules.ts';
import { removeDuplicates } from './duplicates.ts';

/** Time for a write with an unknown outcome to land, before we look for it. */
const SETTLE_MS = 5000;
/** After this many failures in a row, other issues no longer wait for an entry. */
const FAILURES_BEFORE_SKIPPING = 3;
const RECHECK_MS = 30_000;

export type RoundEnd =
  | { kind: 'idle'; nextCheckAt?: number }
  | { kind: 'retrying'; problem: string }
  | { kind: 'limited'; until: number }
  | { kind: 'unauthorized' };

export interface RoundOptions {
  outbox: Outbox;
  github: GitHub;
  clock: Clock;
  /** Called when a write is confirmed, and again whenever a duplicate of it has been removed. */
  onReceipt?: (receipt: Receipt) => void;
}

type Round = RoundOptions & { pace: Pace };

/** The user changed or discarded the entry while we were preparing to send it. */
class Outdated extends Error {}

/** One pass through the outbox. Only the holder of the sender's lock may run one. */
export async function runRound(options: RoundOptions): Promise<RoundEnd> {
  const round = { ...options, pace: new Pace(options.outbox.store, options.clock) };
  await recover(round);
  const skipped = new Set<number>();
  let login: string | undefined;
  let problem: string | undefined;
  for (;;) {
    const entries = await round.outbox.reload();
    const entry = nextEntry(entries, skipped, round.clock.now());
    if (!entry) return problem ? { kind: 'retrying', problem } : idle(entries);
    const until = await round.pace.heldUntil();
    if (until) return { kind: 'limited', until };

    try {
      login ??= await identify(round);
      if (entry.receipt) await checkForDuplicates(round, entry, entry.receipt, login);
      else await send(round, entry, login);
    } catch (error) {
      if (error instanceof Outdated) continue;
      if (isFailure(error, 'unauthorized')) return { kind: 'unauthorized' };
      if (isFailure(error, 'rate-limit')) {
        await round.pace.hold(error.retryAt);
        continue;
      }
      problem = messageOf(error);
      const maySkip = entry.receipt !== undefined || entry.failures + 1 >= FAILURES_BEFORE_SKIPPING;
      if (!login || !maySkip) return { kind: 'retrying', problem };
      skipped.add(entry.id);
      // If it is the connection that failed, asking again ends the round.
      login = undefined;
    }
  }
}

/** We hold the lock, so whatever says "sending" was left by a tab that has gone. */
async function recover(round: Round): Promise<void> {
  const entries = await round.outbox.reload();
  for (const entry of entries.filter(({ state }) => state === 'sending')) {
    await save(round, entry, { state: 'waiting', unknownSince: round.clock.now() });
  }
}

/** Shows that the token is the author's, and that GitHub is there before a write is risked. */
async function identify(round: Round): Promise<string> {
  const user = parseUser((await round.github.rest.users.getAuthenticated()).data);
  if (user.id !== round.outbox.author.id) throw new GitHubFailure('unauthorized');
  return user.login;
}

async function send(round: Round, queued: Entry, login: string): Promise<void> {
  let entry = queued;
  let before: Entry['before'];
  await waitOut(round.clock, SETTLE_MS, entry.unknownSince);
  // Wait now, so that nothing comes between reading an issue and writing to it.
  await round.pace.waitForTurn();
  let outcome: Outcome;
  try {
    outcome = await deliver({
      github: round.github,
      login,
      entry,
      onRead: ({ updatedAt, commentCount }) => (before = { updatedAt, commentCount }),
      write: async (request, merged) => {
        const change = merged ?? entry.change;
        entry = await save(round, entry, { state: 'sending', tried: true, change, before });
        return round.pace.write(request);
      },
    });
  } catch (error) {
    if (error instanceof Outdated) throw error;
    await save(round, entry, afterFailure(entry, error, round.clock.now()));
    if (isRefusal(error)) return;
    throw error;
  }
  await save(round, entry, afterOutcome(entry, outcome, round.clock.now()));
}

async function checkForDuplicates(
  round: Round,
  entry: Entry,
  receipt: Receipt,
  login: string,
): Promise<void> {
  const now = round.clock.now();
  const check = { github: round.github, login, entry, receipt, write: round.pace.write, now };
  try {
    await save(round, entry, { receipt: await removeDuplicates(check) });
  } catch (error) {
    if (error instanceof Outdated) throw error;
    const checkAt = isRefusal(error) ? undefined : now + RECHECK_MS;
    await save(round, entry, { receipt: { ...receipt, checkAt } });
    if (!isRefusal(error)) throw error;
  }
}

async function save(round: Round, entry: Entry, fields: Partial<Entry>): Promise<Entry> {
  const revise = (entries: Entry[]) => {
    const stored = entries.find(({ id }) => id === entry.id);
    // A new entry can take the id of one that was just discarded, but never its hidden id.
    const isSame = stored && stored.hiddenIds[0] === entry.hiddenIds[0];
    if (!isSame || stored.revision !== entry.revision) throw new Outdated();
    const saved = replace(entries, { ...stored, ...fields });
    if (fields.state !== 'sent' || !fields.receipt) return saved;
    const kept = withoutOldReceipts(saved, round.clock.now());
    const { issue, comment } = fields.receipt;
    if (entry.change.kind === 'create') return readdressAll(kept, stored.issue.id, issue);
    return comment ? readdressComment(kept, -entry.id, comment.id) : kept;
  };
  await round.outbox.update(revise, undefined, 'sender');
  // Reporting the same receipt again could put its comment over a later edit.
  const { receipt } = fields;
  if (receipt && receipt.twins.length !== entry.receipt?.twins.length) round.onReceipt?.(receipt);
  return { ...entry, ...fields, revision: entry.revision + 1 };
}

function idle(entries: Entry[]): RoundEnd {
  const checks = entries.flatMap(({ receipt }) => receipt?.checkAt ?? []);
  return { kind: 'idle', nextCheckAt: checks.length > 0 ? Math.min(...checks) : undefined };
}
