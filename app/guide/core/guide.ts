import { signal } from '@preact/signals-core';
import type { Article, Course, Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { stepsOf } from '../../shared/lesson/tracks.ts';
import { ShowAnswers } from '../lesson/show-answers.ts';
import { PreviewSession } from '../preview/session.ts';
import { CheckRun } from './check-run.ts';
import { CoreStores } from './core-stores.ts';
import { LessonNavigator } from './lesson-navigator.ts';
import { parseRoute, type Route } from './route.ts';
import { SaveMode } from './save-mode.ts';
import { TypeErrors } from './type-errors.ts';
import { View } from './view.ts';
import type { WorkshopClient } from './workshop-client.ts';

/** Makes every store of the guide. The stores keep their state in signals, which elements read. */
export class Guide extends CoreStores {
  readonly #route = signal(parseRoute(location.hash));
  readonly showAnswers = new ShowAnswers();
  readonly checks = new CheckRun(this);
  readonly typeErrors = new TypeErrors(this, () => this.route.view === 'page');
  readonly navigator = new LessonNavigator(this, this.checks);
  readonly view = new View(this);
  readonly saveMode = new SaveMode(this);
  readonly preview = new PreviewSession(this, this.saveMode);

  constructor(server: WorkshopClient, course: Course, firstState: WorkshopState) {
    super(server, course, firstState);
    // A reload should come back to this lesson, wherever the workspace has gone meanwhile.
    if (this.route.view === 'page' && !this.route.slug) this.replaceRoute(`#/${this.#firstPage}`);
    addEventListener('hashchange', () => this.#navigated());
  }

  get route(): Route {
    return this.#route.value;
  }

  /** The lesson or challenge being read. It is undefined while an article is open. */
  get lesson(): Lesson | undefined {
    const slug = ('slug' in this.route && this.route.slug) || this.current.slug;
    return stepsOf(this.course).find((one) => one.slug === slug || one.number === Number(slug));
  }

  get article(): Article | undefined {
    const { route } = this;
    return this.course.articles.find(({ slug }) => 'slug' in route && slug === route.slug);
  }

  /** The lesson, challenge or article being read. It is undefined if the address names none. */
  get page(): Lesson | Article | undefined {
    return this.lesson ?? this.article;
  }

  /** With no address at all, a workspace that has not begun opens on the course's opening page. */
  get #firstPage(): string {
    const isNew = this.current === this.course.lessons[0] && !this.state.progress.passed.length;
    const opening = this.course.articles.find(({ before }) => before === this.current.slug);
    return (isNew && !location.hash && opening?.slug) || this.current.slug;
  }

  /** The lesson after the one that the workspace is on. */
  get nextLesson(): Lesson | undefined {
    return this.course.lessons.find((_, index, all) => all[index - 1] === this.current);
  }

  /** Changes the address at once, and adds nothing to the browser's history. */
  replaceRoute(hash: string): void {
    history.replaceState(null, '', hash);
    this.#route.value = parseRoute(hash);
  }

  /** Saves every edit, and asks about any conflict. Returns true if nothing was left unsaved. */
  async save(): Promise<boolean> {
    if (!(await this.messages.attempt(() => this.buffers.saveAll()))) return false;
    if (this.buffers.conflicts.length === 0) return true;
    this.view.showDialog('conflict');
    return false;
  }

  /** "Check my work". It saves first, because the checks read the files on disk. */
  async check(lesson: Lesson): Promise<void> {
    if (!(await this.save()) || this.checks.isRunning(lesson)) return;
    this.view.showPane('lesson');
    await this.checks.start(lesson);
  }

  #navigated(): void {
    this.#route.value = parseRoute(location.hash);
    this.view.showPane('lesson');
    const next = this.nextLesson;
    const isMovingOn = this.route.view === 'page' && next && next === this.lesson;
    if (isMovingOn && this.navigator.isDone(this.current)) void this.navigator.enter(next);
  }
}
