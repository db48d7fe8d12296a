import { signal } from '@preact/signals-core';
import type { Lesson } from '../../shared/guide-protocol.ts';
import { isChallenge, nameOf } from '../../shared/lesson/tracks.ts';
import type { CheckRun } from './check-run.ts';
import type { CoreStores } from './core-stores.ts';
import type { Message } from './messages.ts';
import { until } from './until.ts';

/** Moves the workspace from lesson to lesson. Merely reading a lesson does not involve it. */
export class LessonNavigator {
  readonly isBusy = signal(false);
  /** A lesson that the learner moved on from before it had passed. */
  readonly skipped = signal<Lesson>();
  /** The slug of the lesson whose solution was last jumped to. */
  readonly #solved = signal<string>();
  readonly #stores: CoreStores;
  readonly #checks: CheckRun;

  constructor(stores: CoreStores, checks: CheckRun) {
    this.#stores = stores;
    this.#checks = checks;
  }

  isDone(lesson: Lesson): boolean {
    const isRecorded = this.#stores.state.progress.passed.includes(lesson.slug);
    return isRecorded || lesson.slug === this.#solved.value || this.#checks.isFinishing(lesson);
  }

  /** Keeps the learner's code, and adds only the files that the lesson hands out. */
  enter(lesson: Lesson): Promise<void> {
    const { server, current: left, messages } = this.#stores;
    if (isChallenge(lesson)) {
      return this.#replaceFiles(async () => {
        await server.send('enter', { step: lesson.slug });
        return { text: 'Your own app is set aside. “Back to my app” brings it back.' };
      });
    }
    return this.whileBusy(async () => {
      const added = await server.send('enter', { step: lesson.slug });
      const isNext = lesson.number === left.number + 1;
      this.skipped.value = isNext && !this.isDone(left) ? left : undefined;
      const text = `Added ${added.join(', ')}. Your code is untouched.`;
      messages.say(added.length ? { text } : undefined);
    });
  }

  leaveChallenge(): Promise<void> {
    return this.#replaceFiles(async () => {
      await this.#stores.server.send('leaveChallenge');
      return { text: 'Your own app is back. Your work on the challenge is kept.' };
    });
  }

  jump(lesson: Lesson, solved: boolean): Promise<void> {
    const place = `the ${solved ? 'solution' : 'start'} of ${nameOf(lesson).toLowerCase()}`;
    return this.#replaceFiles(async () => {
      const backup = await this.#stores.server.send('goto', { step: lesson.slug, solved });
      this.#solved.value = solved ? lesson.slug : undefined;
      return this.#withUndo(`Jumped to ${place}. Your work is in a backup.`, backup.id);
    });
  }

  restore(id: string): Promise<void> {
    return this.#replaceFiles(async () => {
      const backup = await this.#stores.server.send('restore', { id });
      this.#solved.value = undefined;
      return this.#withUndo('Your files are back as they were.', backup.id);
    });
  }

  async #withUndo(text: string, backup: string): Promise<Message> {
    await until(() => this.#stores.state.backups.some(({ id }) => id === backup));
    return { text, undo: () => this.restore(backup) };
  }

  /** `replace` has the server replace every file, and returns what to tell the learner. */
  #replaceFiles(replace: () => Promise<Message>): Promise<void> {
    return this.whileBusy(async () => {
      // Unsaved edits are saved first, so that they are set aside with the other files.
      await this.#stores.buffers.saveAll({ overwrite: true });
      const message = await replace();
      this.skipped.value = undefined;
      this.#checks.clear();
      this.#stores.messages.say(message);
      location.hash = `#/${this.#stores.current.slug}`;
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
