import type { Lesson } from '../../shared/guide-protocol.ts';
import type { Guide } from './guide.ts';

/** Moves the workspace through the course. Reading a lesson never comes through here. */
export class Journey {
  isBusy = false;
  /** A lesson that the learner moved on from with its work still to do. */
  skipped?: Lesson;
  /** The lesson whose solution was last jumped to. */
  #solved?: string;
  readonly #guide: Guide;

  constructor(guide: Guide) {
    this.#guide = guide;
  }

  isDone({ slug }: Lesson): boolean {
    return slug === this.#solved || this.#guide.state.progress.passed.includes(slug);
  }

  /** Keeps the learner's code, and adds only the files that the lesson hands out. */
  enter(lesson: Lesson): Promise<void> {
    const guide = this.#guide;
    const previous = guide.neighbour(guide.current, 1) === lesson ? guide.current : undefined;
    return this.#move(async () => {
      const { added } = await guide.server.send('enter', { step: lesson.slug });
      this.skipped = previous && !this.isDone(previous) ? previous : undefined;
      const text = `Added ${added.join(', ')}. Your code is untouched.`;
      guide.say(added.length ? { text } : undefined);
    });
  }

  forgetSkipped(): void {
    this.skipped = undefined;
    this.#guide.changed();
  }

  jump(lesson: Lesson, solved: boolean): Promise<void> {
    const place = `the ${solved ? 'solution' : 'start'} of lesson ${lesson.number}`;
    return this.#replace(`Jumped to ${place}. Your work is in a backup.`, async () => {
      const { backup } = await this.#guide.server.send('goto', { step: lesson.slug, solved });
      this.#solved = solved ? lesson.slug : undefined;
      return backup.id;
    });
  }

  restore(id: string): Promise<void> {
    return this.#replace('Your files are back as they were.', async () => {
      const { backup } = await this.#guide.server.send('restore', { id });
      this.#solved = undefined;
      return backup.id;
    });
  }

  #replace(text: string, replaceFiles: () => Promise<string>): Promise<void> {
    const guide = this.#guide;
    return this.#move(async () => {
      // Saved first, so that the backup holds them.
      await guide.buffers.saveAll({ overwrite: true });
      const backup = await replaceFiles();
      await guide.until(() => guide.state.backups.some(({ id }) => id === backup));
      this.skipped = undefined;
      guide.checks.clear();
      guide.say({ text, undo: () => this.restore(backup) });
      location.hash = `#/${guide.current.slug}`;
    });
  }

  async #move(move: () => Promise<void>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.#guide.changed();
    await this.#guide.attempt(move);
    this.isBusy = false;
    this.#guide.changed();
  }
}
