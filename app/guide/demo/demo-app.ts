import { signal } from '@preact/signals-core';
import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import { duration } from '../ui/format.ts';
import { LabLink } from '../preview/lab-link.ts';

export const ISSUE = 'issue-list li';
const TICK_MS = 100;

export interface Outcome {
  headline: string;
  detail: string;
  tone: 'ok' | 'warn' | 'danger' | 'info' | '';
}

/** One of the demo's two copies of the app. */
export class DemoApp {
  readonly title: string;
  readonly lab: LabLink;
  readonly outcome = signal<Outcome | null>(null);
  /** The timer that counts the seconds while a load is under way. */
  #ticker?: number;

  constructor(title: string) {
    this.title = title;
    this.lab = new LabLink(title);
  }

  get isLoading(): boolean {
    return this.#ticker !== undefined;
  }

  showOutcome(outcome: Outcome | null): void {
    clearInterval(this.#ticker);
    this.#ticker = undefined;
    this.outcome.value = outcome;
  }

  /** Becomes a visitor who has a token, and has never been here. */
  async restart(): Promise<void> {
    this.showOutcome(null);
    await this.lab.call('restart', { githubToken: PRACTICE_TOKEN });
  }

  /** Loads the app, and times it until the first issue is on screen. */
  async load(signal: AbortSignal): Promise<void> {
    await this.lab.call('clearRequests');
    signal.throwIfAborted();
    const began = performance.now();
    this.showOutcome(stillWaiting(began));
    this.#ticker = window.setInterval(() => (this.outcome.value = stillWaiting(began)), TICK_MS);
    const ms = await this.lab.call('timeLoad', ISSUE);
    signal.throwIfAborted();
    this.showOutcome(
      ms === null
        ? { headline: 'No app', detail: 'the page did not load', tone: 'danger' }
        : { headline: duration(ms), detail: 'to the first issue', tone: ms < 1000 ? 'ok' : 'warn' },
    );
  }
}

function stillWaiting(since: number): Outcome {
  const headline = `${((performance.now() - since) / 1000).toFixed(1)} s`;
  return { headline, detail: 'and still waiting', tone: 'warn' };
}
