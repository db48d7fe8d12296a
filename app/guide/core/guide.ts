import type { Article, Course, Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { Buffers } from './buffers.ts';
import { CheckRun } from './check-run.ts';
import type { Connection } from './connection.ts';
import { DraftStore } from './draft-store.ts';
import { Journey } from './journey.ts';
import { parseRoute } from './route.ts';
import { TypeErrors } from './type-errors.ts';
import { View } from './view.ts';

/** The outcome of something that the learner did. */
export interface Message {
  text: string;
  isError?: boolean;
  undo?: () => unknown;
}

/** Everything that the guide knows, with no UI in it. It fires `change` after any change. */
export class Guide extends EventTarget {
  route = parseRoute(location.hash);
  message?: Message;
  state: WorkshopState;
  readonly course: Course;
  readonly server: Connection;
  readonly drafts: DraftStore;
  readonly buffers: Buffers;
  readonly typeErrors: TypeErrors;
  readonly journey = new Journey(this);
  readonly checks = new CheckRun(this);
  readonly view = new View(this);

  constructor(server: Connection, course: Course, state: WorkshopState) {
    super();
    const changed = () => this.changed();
    this.server = server;
    this.course = course;
    this.state = state;
    this.drafts = new DraftStore(state.workspaceFolder, changed);
    this.buffers = new Buffers(server, this.drafts, changed);
    this.buffers.followDisk(state.files);
    this.typeErrors = new TypeErrors(server, this.buffers, changed);

    // A reload should come back to this lesson, wherever the workspace has gone meanwhile.
    if (this.route.view === 'page' && !this.route.slug) this.replaceRoute(`#/${this.current.slug}`);
    addEventListener('hashchange', () => this.#navigated());
    this.changed();
  }

  /** The lesson that the workspace is on. */
  get current(): Lesson {
    const { lessons } = this.course;
    const lesson = lessons.find(({ slug }) => slug === this.state.progress.current) ?? lessons[0];
    if (!lesson) throw new Error('The course has no lessons.');
    return lesson;
  }

  /** The lesson being read, if it is a lesson that is being read. */
  get lesson(): Lesson | undefined {
    const slug = ('slug' in this.route && this.route.slug) || this.current.slug;
    return this.course.lessons.find((one) => one.slug === slug || one.number === Number(slug));
  }

  get article(): Article | undefined {
    return this.course.articles.find(
      ({ slug }) => 'slug' in this.route && slug === this.route.slug,
    );
  }

  neighbour(lesson: Lesson, direction: 1 | -1): Lesson | undefined {
    return this.course.lessons[this.course.lessons.indexOf(lesson) + direction];
  }

  /** Changes the address at once, and adds nothing to the browser's history. */
  replaceRoute(hash: string): void {
    history.replaceState(null, '', hash);
    this.route = parseRoute(hash);
    this.changed();
  }

  followServer(): void {
    const { state = this.state } = this.server;
    if (state !== this.state) this.buffers.followDisk(state.files);
    this.state = state;
    this.changed();
  }

  changed(): void {
    if (this.route.view === 'page') this.typeErrors.refreshSoon();
    this.dispatchEvent(new Event('change'));
  }

  async until(condition: () => boolean): Promise<void> {
    while (!condition()) {
      await new Promise((resolve) => this.addEventListener('change', resolve, { once: true }));
    }
  }

  say(message?: Message): void {
    this.message = message;
    this.changed();
  }

  /** Runs something that the learner asked for, and tells them if it fails. */
  async attempt(action: () => Promise<unknown>): Promise<boolean> {
    if (this.message?.isError) this.say();
    try {
      await action();
      return true;
    } catch (error) {
      this.say({ text: (error as Error).message, isError: true });
      return false;
    }
  }

  /** Saves every edit, and asks about any conflict. True if nothing was left unsaved. */
  async save(): Promise<boolean> {
    if (!(await this.attempt(() => this.buffers.saveAll()))) return false;
    if (this.buffers.conflicts.length === 0) return true;
    this.view.showDialog('conflict');
    return false;
  }

  #navigated(): void {
    this.route = parseRoute(location.hash);
    this.view.showPane('lesson');
    const next = this.neighbour(this.current, 1);
    const isMovingOn = this.route.view === 'page' && next && next === this.lesson;
    if (isMovingOn && this.journey.isDone(this.current)) void this.journey.enter(next);
  }
}
