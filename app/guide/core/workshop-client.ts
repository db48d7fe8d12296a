import { batch, signal } from '@preact/signals-core';
import { GUIDE_SOCKET_PATH } from '../../shared/guide-protocol.ts';
import type { Commands, Course, GuideEvents, WorkshopState } from '../../shared/guide-protocol.ts';
import { connectToServer, SERVER_GONE } from '../../shared/rpc-channels.ts';
import { dispatchTo, type Call } from '../../shared/rpc.ts';

/** The guide's link to the workshop server. It keeps the last state that it saw, and reconnects. */
export class WorkshopClient {
  readonly status = signal<'connecting' | 'connected' | 'gone'>('connecting');
  readonly state = signal<WorkshopState>();
  readonly course = signal<Course>();
  /** Why the server could not give us the lessons. */
  readonly courseError = signal<string>();
  /** Set while the server serves another workspace than the one this page opened. */
  readonly otherWorkspace = signal<string>();
  readonly #server = connectToServer<Commands>(
    GUIDE_SOCKET_PATH,
    dispatchTo<GuideEvents>({
      state: (state) => batch(() => this.#follow(state)),
      reload: () => location.reload(),
    }),
    () => (this.status.value = 'gone'),
  );

  readonly send: Call<Commands> = async (name, ...inputs) => {
    // Until the socket says which workspace is behind the port, a write could land in the wrong one.
    if (this.status.value !== 'connected') throw new Error(SERVER_GONE);
    if (this.otherWorkspace.value) throw new Error('The server now serves a different workspace.');
    return this.#server.call(name, ...inputs);
  };

  #follow(state: WorkshopState): void {
    if (this.status.value !== 'connected' && !this.course.value) void this.#loadCourse();
    const isOurs = state.workspaceFolder === (this.state.value ?? state).workspaceFolder;
    this.status.value = 'connected';
    this.otherWorkspace.value = isOurs ? undefined : state.workspaceFolder;
    if (isOurs) this.state.value = state;
  }

  async #loadCourse(): Promise<void> {
    try {
      this.course.value = await this.#server.call('course');
      this.courseError.value = undefined;
    } catch (error) {
      this.courseError.value = (error as Error).message;
    }
  }
}
