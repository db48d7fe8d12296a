import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Article, Course, Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { stepsOf } from '../../shared/lesson/tracks.ts';
import { ShowAnswers } from '../lesson/show-answers.ts';
import { PreviewSession } from '../preview/session.ts';
import { Buffers } from './buffers.ts';
import { CheckRun } from './check-run.ts';
import type { WorkshopClient } from './workshop-client.ts';
import { DraftStore } from './draft-store.ts';
import { LessonNavigator } from './lesson-navigator.ts';
import { Messages } from './messages.ts';
import { parseRoute, type Route } from './route.ts';
import { SaveMode } from './save-mode.ts';
import { TypeErrors } from './type-errors.ts';
import { View } from './view.ts';

/** Makes every store of the guide. The stores keep their state in signals, which elements read. */
export class Guide {
  readonly messages = new Messages();
  readonly showAnswers = new ShowAnswers();
  readonly course: Course;
  readonly server: WorkshopClient;
  readonly drafts: DraftStore;
  readonly buffers: Buffers;
  readonly typeErrors: TypeErrors;
  readonly checks: CheckRun;
  readonly navigator: LessonNavigator;
  readonly view: View;
  readonly saveMode: SaveMode;
  readonly preview: PreviewSession;
  readonly #state: ReadonlySignal<WorkshopState>;
  readonly #route = signal(parseRoute(location.hash));

  constructor(server: WorkshopClient, course: Course, firstState: WorkshopState) {
    const state = computed(() => server.state.value ?? firstState);
    const current = computed(() => this.current);
    const { messages } = this;
    this.#state = state;
    this.server = server;
    this.course = course;
    this.drafts = new DraftStore(firstState.workspaceFolder);
    const buffers = (this.buffers = new Buffers(server, this.drafts));
    const checks = (this.checks = new CheckRun({ server, state, current, buffers }));
    this.typeErrors = new TypeErrors(server, buffers, () => this.route.view === 'page');
    this.navigator = new LessonNavigator({ server, state, current, buffers, checks, messages });
    this.view = new View({ current, buffers, messages });
    this.saveMode = new SaveMode(state, current);
    this.preview = new PreviewSession(state, this.saveMode, buffers);

    state.subscribe(({ files }) => buffers.followDisk(files));
    // A reload should come back to this lesson, wherever the workspace has gone meanwhile.
    if (this.route.view === 'page' && !this.route.slug) this.replaceRoute(`#/${this.#firstPage}`);
    addEventListener('hashchange', () => this.#navigated());
  }

  get state(): WorkshopState {
    return this.#state.value;
  }

  get route(): Route {
    return this.#route.value;
  }

  /** The lesson or challenge that the workspace is on. */
  get current(): Lesson {
    const lessons = stepsOf(this.course);
    const lesson = lessons.find(({ slug }) => slug === this.state.progress.current) ?? lessons[0];
    if (!lesson) throw new Error('The course has no lessons.');
    return lesson;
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

  /** With no address at all, a workspace that has not begun opens on the course's opening page. */
  get #firstPage(): string {
    const isNew = this.current === this.course.lessons[0] && !this.state.progress.passed.length;
    const opening = this.course.articles.find(({ before }) => before === this.current.slug);
    return (isNew && !location.hash && opening?.slug) || this.current.slug;
  }

  neighbour(lesson: Lesson, direction: 1 | -1): Lesson | undefined {
    return this.course.lessons.find((_, index, all) => all[index - direction] === lesson);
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
    const next = this.neighbour(this.current, 1);
    const isMovingOn = this.route.view === 'page' && next && next === this.lesson;
    if (isMovingOn && this.navigator.isDone(this.current)) void this.navigator.enter(next);
  }
}
