import type { Log } from '../../shared/inspector-reports.ts';
import type { LogLine, SourcePlace } from '../../shared/lab-protocol.ts';

const MAX_LINES = 300;

export class ConsoleLog {
  lines: LogLine[] = [];
  /** Each load of the app starts a new run. */
  run = 0;
  #lastId = 0;
  #lastLog = '';
  readonly #locate: (stack: string) => Promise<SourcePlace | undefined>;
  readonly #changed: () => void;

  constructor(locate: (stack: string) => Promise<SourcePlace | undefined>, changed: () => void) {
    this.#locate = locate;
    this.#changed = changed;
  }

  add(log: Log, run: number): void {
    const previous = this.lines.at(-1);
    const repeated = JSON.stringify(log) === this.#lastLog;
    this.#lastLog = JSON.stringify(log);
    this.#changed();
    if (previous?.run === run && repeated) {
      previous.repeats++;
      return;
    }
    const { stack, from, level, text } = log;
    const line: LogLine = { from, level, text, run, id: ++this.#lastId, repeats: 1 };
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
