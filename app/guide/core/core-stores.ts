import { computed } from '@preact/signals-core';
import type { Course, Lesson, WorkshopState } from '../../shared/guide-protocol.ts';
import { stepsOf } from '../../shared/lesson/tracks.ts';
import { Buffers } from './buffers.ts';
import { DraftStore } from './draft-store.ts';
import { Messages } from './messages.ts';
import type { WorkshopClient } from './workshop-client.ts';

/** What every other store is built on: the server, the course and the learner's files. */
export class CoreStores {
  readonly messages = new Messages();
  readonly server: WorkshopClient;
  readonly course: Course;
  readonly drafts: DraftStore;
  readonly buffers: Buffers;
  readonly #firstState: WorkshopState;

  constructor(server: WorkshopClient, course: Course, firstState: WorkshopState) {
    this.server = server;
    this.course = course;
    this.#firstState = firstState;
    this.drafts = new DraftStore(firstState.workspaceFolder);
    this.buffers = new Buffers(server, this.drafts);
    computed(() => this.state).subscribe(({ files }) => this.buffers.followDisk(files));
  }

  get state(): WorkshopState {
    return this.server.state.value ?? this.#firstState;
  }

  /** The lesson or challenge that the workspace is on. */
  get current(): Lesson {
    const lessons = stepsOf(this.course);
    const lesson = lessons.find(({ slug }) => slug === this.state.progress.current) ?? lessons[0];
    if (!lesson) throw new Error('The course has no lessons.');
    return lesson;
  }
}
