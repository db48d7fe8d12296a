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

/** The user changed or discarded the entry while we were preparing to send it. */
class Outdated extends Error {}

/** One pass through the outbox. Only the holder of the sender's lock may run one. */
export class Round {
  readonly #outbox: Outbox;
  readonly #github: GitHub;
  readonly #clock: Clock;
  readonly #pace: Pace;
  readonly #onReceipt: RoundOptions['onReceipt'];

  constructor({ outbox, github, clock, onReceipt }: RoundOptions) {
    this.#onReceipt = onReceipt;
    this.#outbox = outbox;
    this.#github = github;
    this.#clock = clock;
    this.#pace = new Pace(outbox.store, clock);
  }

  async run(): Promise<RoundEnd> {
    await this.#recover();
    const skipped = new Set<number>();
    let login: string | undefined;
    let problem: string | undefined;
    for (;;) {
      const entries = await this.#outbox.reload();
      const entry = nextEntry(entries, skipped, this.#clock.now());
      if (!entry) return problem ? { kind: 'retrying', problem } : idle(entries);
      const until = await this.#pace.heldUntil();
      if (until) return { kind: 'limited', until };

      try {
        login ??= await this.#identify();
        if (entry.receipt) await this.#checkForDuplicates(entry, entry.receipt, login);
        else await this.#send(entry, login);
      } catch (error) {
        if (error instanceof Outdated) continue;
        if (isFailure(error, 'unauthorized')) return { kind: 'unauthorized' };
        if (isFailure(error, 'rate-limit')) {
          await this.#pace.hold(error.retryAt);
          continue;
        }
        problem = messageOf(error);
        const maySkip =
          entry.receipt !== undefined || entry.failures + 1 >= FAILURES_BEFORE_SKIPPING;
        if (!login || !maySkip) return { kind: 'retrying', problem };
        skipped.add(entry.id);
        // If it is the connection that failed, asking again ends the round.
        login = undefined;
      }
    }
  }

  /** We hold the lock, so whatever says "sending" was left by a tab that has gone. */
  async #recover(): Promise<void> {
    const entries = await this.#outbox.reload();
    for (const entry of entries.filter(({ state }) => state === 'sending')) {
      await this.#save(entry, { state: 'waiting', unknownSince: this.#clock.now() });
    }
  }

  /** Shows that the token is the author's, and that GitHub is there before a write is risked. */
  async #identify(): Promise<string> {
    const user = parseUser((await this.#github.rest.users.getAuthenticated()).data);
    if (user.id !== this.#outbox.author.id) throw new GitHubFailure('unauthorized');
    return user.login;
  }

  async #send(queued: Entry, login: string): Promise<void> {
    let entry = queued;
    let before: Entry['before'];
    await waitOut(this.#clock, SETTLE_MS, entry.unknownSince);
    // Wait now, so that nothing comes between reading an issue and writing to it.
    await this.#pace.waitForTurn();
    let outcome: Outcome;
    try {
      outcome = await deliver({
        github: this.#github,
        login,
        entry,
        onRead: ({ updatedAt, commentCount }) => (before = { updatedAt, commentCount }),
        write: async (request, merged) => {
          const change = merged ?? entry.change;
          entry = await this.#save(entry, { state: 'sending', tried: true, change, before });
          return this.#pace.write(request);
        },
      });
    } catch (error) {
      if (error instanceof Outdated) throw error;
      await this.#save(entry, afterFailure(entry, error, this.#clock.now()));
      if (isRefusal(error)) return;
      throw error;
    }
    await this.#save(entry, afterOutcome(entry, outcome, this.#clock.now()));
  }

  async #checkForDuplicates(entry: Entry, receipt: Receipt, login: string): Promise<void> {
    const now = this.#clock.now();
    const check = { github: this.#github, login, entry, receipt, write: this.#pace.write, now };
    try {
      await this.#save(entry, { receipt: await removeDuplicates(check) });
    } catch (error) {
      if (error instanceof Outdated) throw error;
      const checkAt = isRefusal(error) ? undefined : now + RECHECK_MS;
      await this.#save(entry, { receipt: { ...receipt, checkAt } });
      if (!isRefusal(error)) throw error;
    }
  }

  async #save(entry: Entry, fields: Partial<Entry>): Promise<Entry> {
    const revise = (entries: Entry[]) => {
      const stored = entries.find(({ id }) => id === entry.id);
      // A new entry can take the id of one that was just discarded, but never its hidden id.
      const isSame = stored && stored.hiddenIds[0] === entry.hiddenIds[0];
      if (!isSame || stored.revision !== entry.revision) throw new Outdated();
      const saved = replace(entries, { ...stored, ...fields });
      if (fields.state !== 'sent' || !fields.receipt) return saved;
      const kept = withoutOldReceipts(saved, this.#clock.now());
      const { issue, comment } = fields.receipt;
      if (entry.change.kind === 'create') return readdressAll(kept, stored.issue.id, issue);
      return comment ? readdressComment(kept, -entry.id, comment.id) : kept;
    };
    await this.#outbox.update(revise, undefined, 'sender');
    // Reporting the same receipt again could put its comment over a later edit.
    const { receipt } = fields;
    if (receipt && receipt.twins.length !== entry.receipt?.twins.length) this.#onReceipt?.(receipt);
    return { ...entry, ...fields, revision: entry.revision + 1 };
  }
}

function idle(entries: Entry[]): RoundEnd {
  const checks = entries.flatMap(({ receipt }) => receipt?.checkAt ?? []);
  return { kind: 'idle', nextCheckAt: checks.length > 0 ? Math.min(...checks) : undefined };
}
