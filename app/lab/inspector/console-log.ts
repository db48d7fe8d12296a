import type { Log } from '../../shared/inspector-reports.ts';
import type { LogLine, SourcePlace } from '../../shared/lab-protocol.ts';

const MAX_LINES = 300;

export class ConsoleLog {
  lines: LogLine[] = [];
  #lastId = 0;
  #lastLog = '';
  readonly #locate: (stack: string) => Promise<SourcePlace | undefined>;
  readonly #changed: () => void;

  constructor(locate: (stack: string) => Promise<SourcePlace | undefined>, changed: () => void) {
    this.#locate = locate;
    this.#changed = changed;
  }

  add(log: Log): void {
    const previous = this.lines.at(-1);
    const repeated = JSON.stringify(log) === this.#lastLog;
    this.#lastLog = JSON.stringify(log);
    this.#changed();
    if (previous && repeated) {
      previous.repeats++;
      return;
    }
    const { stack, from, level, text } = log;
    const line: LogLine = { from, level, text, id: ++this.#lastId, repeats: 1 };
    this.lines = [...this.lines.slice(1 - MAX_LINES), line];
    // The line is worth showing without its place when the server is away.
    void this.#locate(stack)
      .catch(() => undefined)
      .then((place) => {
        line.place = place;
        this.#changed();
      });
  }

  clear(): void {
    this.lines = [];
    this.#changed();
  }
}
