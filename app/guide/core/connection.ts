import { signal } from '@preact/signals-core';
import type { Commands, Course, WorkshopState } from '../../shared/guide-protocol.ts';

const RECONNECT_MS = 1000;
const SERVER_GONE = 'The workshop server is not answering. Start it again, then try once more.';

/** The link to the workshop server. It keeps the last state that it saw, and reconnects itself. */
export class Connection {
  readonly status = signal<'connecting' | 'connected' | 'gone'>('connecting');
  readonly state = signal<WorkshopState>();
  readonly course = signal<Course>();
  /** Why the server could not give us the lessons. */
  readonly courseError = signal<string>();
  /** Set while the server serves another workspace than the one this page opened. */
  readonly otherWorkspace = signal<string>();

  constructor() {
    this.#connect();
  }

  async send<Name extends keyof Commands>(
    name: Name,
    input: Parameters<Commands[Name]>[0],
  ): Promise<ReturnType<Commands[Name]>> {
    // Until the socket says which workspace is behind the port, a write could land in the wrong one.
    if (this.status.value !== 'connected') throw new Error(SERVER_GONE);
    if (this.otherWorkspace.value) throw new Error('The server now serves a different workspace.');
    return request(`/api/${name}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(input),
    });
  }

  #connect(): void {
    const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/api/events`);
    socket.addEventListener('open', () => {
      if (!this.course.value) void this.#loadCourse();
    });
    socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
      const state = JSON.parse(data) as WorkshopState;
      const isOurs = state.workspaceFolder === (this.state.value ?? state).workspaceFolder;
      this.status.value = 'connected';
      this.otherWorkspace.value = isOurs ? undefined : state.workspaceFolder;
      if (isOurs) this.state.value = state;
    });
    socket.addEventListener('close', () => {
      this.status.value = 'gone';
      setTimeout(() => this.#connect(), RECONNECT_MS);
    });
  }

  async #loadCourse(): Promise<void> {
    try {
      this.course.value = await request<Course>('/api/course');
      this.courseError.value = undefined;
    } catch (error) {
      this.courseError.value = (error as Error).message;
    }
  }
}

async function request<Answer>(url: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    throw new Error(SERVER_GONE, { cause });
  });
  if (response.ok) return (await response.json()) as Answer;
  const isJson = response.headers.get('content-type')?.includes('json');
  throw new Error(
    isJson ? ((await response.json()) as { message: string }).message : await response.text(),
  );
}
