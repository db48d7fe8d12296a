import { HEARTBEAT_MS, WORKER_CHANNEL, type Conditions } from './in-app/messages.ts';
import type {
  ConditionsMessage,
  Observation,
  WorkerMessage,
  WorkerStatus,
} from './in-app/messages.ts';

const SILENCE_MS = HEARTBEAT_MS * 8;

/** The runner's view of the workers that run during one check. */
export class WorkerChannel {
  readonly #channel = new BroadcastChannel(WORKER_CHANNEL);
  readonly #heard = new Map<number, { status: WorkerStatus; at: number }>();
  /** It holds the check's own `conditions` object, so it is always up to date. */
  readonly #announcement: ConditionsMessage;

  constructor(
    check: string,
    conditions: Conditions,
    onObservation: (observation: Observation) => void,
  ) {
    this.#announcement = { type: 'conditions', check, conditions };
    this.#channel.onmessage = ({ data }: MessageEvent<WorkerMessage | ConditionsMessage>) => {
      if (data.check !== check || data.type === 'conditions') return;
      if (data.type !== 'status') return onObservation(data);
      if (!this.#heard.has(data.worker)) this.#channel.postMessage(this.#announcement);
      this.#heard.set(data.worker, { status: data.status, at: performance.now() });
    };
    this.#channel.postMessage(this.#announcement);
  }

  get statuses(): WorkerStatus[] {
    return [...this.#heard.values()].map(({ status, at }) =>
      performance.now() - at < SILENCE_MS
        ? status
        : { ...status, local: false, network: false, timer: false },
    );
  }

  /** Each worker counts as busy until it has answered, and so has taken the conditions on. */
  imposeConditions(): void {
    for (const [worker, { status }] of this.#heard) {
      this.#heard.set(worker, { status: { ...status, local: true }, at: performance.now() });
    }
    this.#channel.postMessage(this.#announcement);
  }

  close(): void {
    this.#channel.close();
  }
}
