import type { Activity } from './in-app/messages.ts';

/** Only an app that stays busy runs this out, so it can be long enough for the slowest machine. */
export const DEADLINE_MS = 30_000;

const SETTLE_DEADLINE_MS = 10_000;
const SETTLE_POLLS = 3;
const LONGEST_PAUSE_MS = 50;

// Both must pass before a wait gives up. Each poll is a round trip, so a busy machine gets longer.
const GIVE_UP_MS = 1000;
const GIVE_UP_POLLS = 20;
/** An app that has used a name which does not exist gets only this share of that patience. */
const AFTER_A_BUG = 0.25;

export interface AppStatus extends Activity {
  /** The check itself is keeping something back. */
  holding: boolean;
  /** Goes up whenever the app does something. */
  changes: number;
}

type Falsy = false | 0 | '' | null | undefined;
export type Condition<T> = () => T | Falsy | Promise<T | Falsy>;

interface WaitOptions {
  /** Keeps waiting while the check holds a request or a cache read. */
  patient?: boolean;
  /** Resolves when the condition may have changed, so that it need not be polled often. */
  news?: () => Promise<undefined>;
}

/** Waits on what the app is doing, rather than on the clock. */
export class Waiter {
  hasSeenBug = false;
  readonly #poll: (afterMs: number) => Promise<AppStatus>;

  constructor(poll: (afterMs: number) => Promise<AppStatus>) {
    this.#poll = poll;
  }

  /** Gives the condition's first truthy value, or nothing once the app has fallen idle without one. */
  async eventually<T>(
    condition: Condition<T>,
    { patient, news }: WaitOptions = {},
  ): Promise<T | undefined> {
    const start = performance.now();
    let quiet = { since: start, polls: 0 };
    for (;;) {
      const value = await condition();
      if (value) return value;
      const now = performance.now();
      const share = this.hasSeenBug ? AFTER_A_BUG : 1;
      const isIdle =
        quiet.polls >= GIVE_UP_POLLS * share && now - quiet.since >= GIVE_UP_MS * share;
      if (isIdle || now - start > DEADLINE_MS) return undefined;

      const status = await (news
        ? Promise.race([this.#poll(LONGEST_PAUSE_MS), news()])
        : this.#poll(pauseAfter(start)));
      if (!status) continue;
      if (isBusy(status) || status.timer || (patient && status.holding)) {
        quiet = { since: performance.now(), polls: 0 };
      } else quiet.polls++;
    }
  }

  async settle(): Promise<void> {
    const start = performance.now();
    let changes = -1;
    let quietPolls = 0;
    let wasBusy = false;
    while (quietPolls < SETTLE_POLLS && performance.now() - start < SETTLE_DEADLINE_MS) {
      const status = await this.#poll(wasBusy ? pauseAfter(start) : 1);
      wasBusy = isBusy(status);
      quietPolls = wasBusy || status.changes !== changes ? 0 : quietPolls + 1;
      changes = status.changes;
    }
  }
}

function isBusy({ local, network, holding }: AppStatus): boolean {
  return local || (network && !holding);
}

/** Most waits are short, so poll often at first, and then spare the processor. */
function pauseAfter(start: number): number {
  return Math.min(8 + (performance.now() - start) / 10, LONGEST_PAUSE_MS);
}
