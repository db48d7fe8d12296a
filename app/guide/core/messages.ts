import { signal } from '@preact/signals-core';

export interface Message {
  text: string;
  isError?: boolean;
  undo?: () => unknown;
}

/** Holds the outcome of the last thing that the learner did. */
export class Messages {
  readonly current = signal<Message>();

  /** Shows a message, or removes the current one when given none. */
  say(message?: Message): void {
    this.current.value = message;
  }

  /** Runs something that the learner asked for, and tells them if it fails. */
  async attempt(action: () => Promise<unknown>): Promise<boolean> {
    if (this.current.peek()?.isError) this.say();
    try {
      await action();
      return true;
    } catch (error) {
      this.say({ text: (error as Error).message, isError: true });
      return false;
    }
  }

  /** Like `attempt`, for a command to the lab page. It also shows any text that comes back. */
  async report(command: Promise<string | void>): Promise<void> {
    this.say();
    await this.attempt(() => command.then((text) => text && this.say({ text })));
  }
}
