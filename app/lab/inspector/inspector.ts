import { AppFrame } from './app-frame.ts';
import { ConsoleLog } from './console-log.ts';
import { Publisher } from './publisher.ts';
import { readStorage } from './read-storage.ts';
import { RequestLog } from './request-log.ts';
import { WorkerWatch } from './worker-watch.ts';
import { REPORT_CHANNEL, RESET_CHANNEL } from '../../shared/inspector-reports.ts';
import type { Log, Report, RequestReport } from '../../shared/inspector-reports.ts';
import { SOCKET_PATH, type LabState, type StorageView } from '../../shared/lab-protocol.ts';
import type { ServerCommands, ServerEvents, ServerStatus } from '../../shared/lab-protocol.ts';
import { connectToServer } from '../../shared/rpc-channels.ts';
import { dispatchTo } from '../../shared/rpc.ts';

const POLL_MS = 700;

/** Gathers what the probes, the server and the browser know about the app on this origin. */
export class Inspector {
  readonly changed = (): void => this.publisher.schedule();
  readonly requests = new RequestLog();
  readonly workers = new WorkerWatch(this.changed);
  readonly frame = new AppFrame({
    changed: this.changed,
    left: (at) => this.requests.abandon(['page'], at),
    loading: () => {
      this.logs.run++;
      this.workers.expectNone();
    },
  });
  readonly logs = new ConsoleLog((stack) => this.server.call('locate', stack), this.changed);
  readonly server = connectToServer<ServerCommands>(
    SOCKET_PATH,
    dispatchTo<ServerEvents>({
      request: (request) => this.#addRequest(request),
      status: (status) => this.#setStatus(status),
    }),
    () => this.#setStatus(null),
  );
  readonly publisher: Publisher;
  /** Reading every cache takes work, so it is done only while someone looks at the result. */
  watchingStorage = false;
  #status: ServerStatus | null = null;
  #storage: StorageView | null = null;
  #cleaning = false;

  constructor(publish: (news: Partial<LabState>) => void) {
    this.publisher = new Publisher(publish, () => ({
      server: this.#status,
      onLine: navigator.onLine,
      page: this.frame.state,
      workers: this.workers.versions(this.requests.all()),
      expectsWorker: this.workers.isExpecting,
      hasWorkerFailed: this.workers.hasFailed,
      run: this.logs.run,
      requests: this.requests.shown(),
      logs: this.logs.lines,
      storage: this.#storage,
    }));
    new BroadcastChannel(REPORT_CHANNEL).onmessage = ({ data }: MessageEvent<Report>) =>
      this.#hear(data);
    new BroadcastChannel(RESET_CHANNEL).onmessage = () => this.workers.interruptInstall();
    void this.#poll();
  }

  /** Closes the app and runs `clean`, with nothing reading storage meanwhile. */
  async clean(clean: () => Promise<void>): Promise<void> {
    this.frame.close('resetting');
    this.#cleaning = true;
    try {
      await clean();
    } finally {
      this.#cleaning = false;
      this.frame.close();
    }
    this.#storage = null;
    this.workers.forget();
    this.requests.abandon(['worker', 'respondWith']);
  }

  async look(): Promise<void> {
    if (this.#cleaning) return;
    try {
      await this.workers.scan();
      this.#storage = this.watchingStorage ? await readStorage(this.#status?.etags ?? {}) : null;
    } catch {
      // Storage was cleared in the middle of the reading. The next look sees what is left.
    }
    this.changed();
  }

  async #poll(): Promise<void> {
    await this.look();
    setTimeout(() => void this.#poll(), POLL_MS);
  }

  #setStatus(status: ServerStatus | null): void {
    const [before, after] = [this.#status?.etags, status?.etags];
    const hasNewFiles = before && after && JSON.stringify(before) !== JSON.stringify(after);
    if (hasNewFiles) this.workers.interruptInstall();
    this.#status = status;
    if (status) this.requests.watch(status.watched);
    this.changed();
  }

  #hear(report: Report): void {
    // What fails while storage is being cleared says nothing about the learner's code.
    if (this.#cleaning) return;
    if (report.type === 'request') this.#addRequest(report.request);
    else if (report.type === 'log') this.#addLog(report.log);
    else if (report.type === 'install') void this.workers.noteInstall(report.run, report.started);
    else this.workers.noteFailure(report.run, report.reason);
  }

  #addLog(log: Log): void {
    if (log.level === 'error' && this.workers.wasInterrupted(log.run)) return;
    // Until the next page has arrived, a page's line can only come from the one that is leaving.
    const isLeaving =
      log.from === 'page' && !this.frame.document && this.frame.state.status === 'asking';
    this.logs.add(log, this.logs.run - (isLeaving ? 1 : 0));
  }

  #addRequest(request: RequestReport): void {
    if (request.framed && !request.end) this.frame.noteAsked(request.url);
    this.requests.add(request);
    this.changed();
  }
}
