import { html } from 'lit';
import type { Connectivity } from '../../offline/connectivity.ts';
import { isHeldBack, isParked, isUnsent, type Entry } from '../../outbox/entry.ts';
import type { RoundEnd } from '../../outbox/sending/round.ts';
import { plural } from '../messages.ts';

/** The entries that will go without the user doing anything. */
export function sendable(entries: Entry[]): Entry[] {
  const parked = entries.filter(isParked);
  return entries.filter(
    (entry) => isUnsent(entry) && !isParked(entry) && !isHeldBack(entry, parked),
  );
}

export function summary(entries: Entry[]): string {
  const parked = entries.filter(isParked).length;
  const waiting = entries.filter(isUnsent).length - parked;
  const sentences = [
    waiting > 0 && `${plural(waiting, 'change')} to send.`,
    parked > 0 && `${plural(parked, 'change')} ${parked === 1 ? 'needs' : 'need'} your decision.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing left to send.';
}

/** What to say during an attempt to send. Attempts go on offline too, but nothing is being sent. */
export function attemptNote({ state }: Connectivity): string {
  return state.value === 'online' ? 'Sending…' : '';
}

/** Why nothing is being sent just now. */
export function delay(status: RoundEnd): unknown {
  switch (status.kind) {
    case 'idle':
      return undefined;
    case 'retrying':
      return `${status.problem} Your changes are kept, and will be sent as soon as they can be.`;
    case 'limited': {
      const time = new Date(status.until).toLocaleTimeString([], { timeStyle: 'short' });
      return `Waiting for GitHub’s rate limit. Sending goes on by itself at ${time}.`;
    }
    case 'unauthorized':
      return html`Paused, because GitHub rejected the token.
        <a href="#/settings">Enter a new token</a> for the same account, and sending goes on.`;
  }
}
