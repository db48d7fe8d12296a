import { signal, type ReadonlySignal } from '@preact/signals-core';
import type { Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { isChallenge, nameOf } from '../../shared/lesson/tracks.ts';
import type { Buffers } from './buffers.ts';
import type { CheckRun } from './check-run.ts';
import type { WorkshopClient } from './workshop-client.ts';
import type { Messages } from './messages.ts';
import { until } from './until.ts';

interface Stores {
  server: WorkshopClient;
  state: ReadonlySignal<WorkshopState>;
  current: ReadonlySignal<Lesson>;
  buffers: Buffers;
  checks: CheckRun;
  messages: Messages;
}

/** Moves the workspace from lesson to lesson. Merely reading a lesson does not involve it. */
export class LessonNavigator {
  readonly isBusy = signal(false);
  /** A lesson that the learner moved on from before it had passed. */
  readonly skipped = signal<Lesson>();
  /** The slug of the lesson whose solution was last jumped to. */
  readonly #solved = signal<string>();
  readonly #stores: Stores;

  constructor(stores: Stores) {
    this.#stores = stores;
  }

  isDone(lesson: Lesson): boolean {
    const { state, checks } = this.#stores;
    const isRecorded = state.value.progress.passed.includes(lesson.slug);
    return isRecorded || lesson.slug === this.#solved.value || checks.isFinishing(lesson);
  }

  /** Keeps the learner's code, and adds only the files that the lesson hands out. */
  enter(lesson: Lesson): Promise<void> {
    const { server, current, messages } = this.#stores;
    const left = current.value;
    if (isChallenge(lesson)) {
      const text = 'Your own app is set aside. “Back to my app” brings it back.';
      return this.#swap(text, () => server.send('enter', { step: lesson.slug }));
    }
    return this.whileBusy(async () => {
      const { added } = await server.send('enter', { step: lesson.slug });
      const isNext = lesson.number === left.number + 1;
      this.skipped.value = isNext && !this.isDone(left) ? left : undefined;
      const text = `Added ${added.join(', ')}. Your code is untouched.`;
      messages.say(added.length ? { text } : undefined);
    });
  }

  leaveChallenge(): Promise<void> {
    const text = 'Your own app is back. Your work on the challenge is kept.';
    return this.#swap(text, () => this.#stores.server.send('leaveChallenge'));
  }

  jump(lesson: Lesson, solved: boolean): Promise<void> {
    const place = `the ${solved ? 'solution' : 'start'} of ${nameOf(lesson).toLowerCase()}`;
    return this.#replace(`Jumped to ${place}. Your work is in a backup.`, async () => {
      const { backup } = await this.#stores.server.send('goto', { step: lesson.slug, solved });
      this.#solved.value = solved ? lesson.slug : undefined;
      return backup.id;
    });
  }

  restore(id: string): Promise<void> {
    return this.#replace('Your files are back as they were.', async () => {
      const { backup } = await this.#stores.server.send('restore', { id });
      this.#solved.value = undefined;
      return backup.id;
    });
  }

  /** Swaps the learner's app for a challenge, or back. Each keeps its unsaved edits. */
  #swap(text: string, swapFiles: () => Promise<unknown>): Promise<void> {
    const { current, buffers, checks, messages } = this.#stores;
    return this.whileBusy(async () => {
      await buffers.saveAll({ overwrite: true });
      await swapFiles();
      this.skipped.value = undefined;
      checks.clear();
      messages.say({ text });
      location.hash = `#/${current.value.slug}`;
    });
  }

  #replace(text: string, replaceFiles: () => Promise<string>): Promise<void> {
    const { state, current, buffers, checks, messages } = this.#stores;
    return this.whileBusy(async () => {
      // Unsaved edits are saved first, so that the backup holds them.
      await buffers.saveAll({ overwrite: true });
      const backup = await replaceFiles();
      await until(() => state.value.backups.some(({ id }) => id === backup));
      this.skipped.value = undefined;
      checks.clear();
      messages.say({ text, undo: () => this.restore(backup) });
      location.hash = `#/${current.value.slug}`;
    });
  }

  /** Runs one thing at a time, and ignores whatever is asked for meanwhile. */
  async whileBusy(move: () => Promise<void>): Promise<void> {
    if (this.isBusy.value) return;
    this.isBusy.value = true;
    await this.#stores.messages.attempt(move);
    this.isBusy.value = false;
  }
}
