import { hiddenFrame } from './hidden-frame.ts';
import { FROZEN, type CheckEvent, type RunnerMessage } from '../../shared/check-results.ts';

const START_DEADLINE_MS = 60_000;
/** Longer than the runner gives one check, so that only a frozen page runs it out. */
const SILENCE_MS = 150_000;

/**
 * Runs a step's checks on the saved workspace, in a hidden frame on the checks' origin.
 * Ends after `done`, or quietly when `signal` aborts. Throws if the checks could not run.
 */
export async function* runChecks(
  origin: string,
  step: string,
  signal?: AbortSignal,
  silenceMs = SILENCE_MS,
): AsyncGenerator<CheckEvent> {
  if (signal?.aborted) return;
  const frame = hiddenFrame(`${origin}/lab/?step=${encodeURIComponent(step)}`);

  let timer: number | undefined;
  const finished = new AbortController();
  const listening = { signal: finished.signal };
  const messages = new ReadableStream<RunnerMessage | null>({
    start(queue) {
      const message = `The checks at ${origin} did not start. Is the workshop still running?`;
      const fail = (message: string) => queue.enqueue({ type: 'error', message });
      timer = setTimeout(fail, START_DEADLINE_MS, message);
      const receive = ({ source, data }: MessageEvent<RunnerMessage>) => {
        if (source !== frame.contentWindow) return;
        clearTimeout(timer);
        if (data.type !== 'queued') timer = setTimeout(fail, silenceMs, FROZEN);
        queue.enqueue(data);
      };
      addEventListener('message', receive, listening);
      signal?.addEventListener('abort', () => queue.enqueue(null), listening);
      // A frame does not report that it failed to load, but a request does.
      fetch(frame.src, { method: 'HEAD', mode: 'no-cors' }).catch(() => fail(message));
    },
  }).getReader();

  document.body.append(frame);
  try {
    for (;;) {
      const { value } = await messages.read();
      if (!value) return;
      if (value.type === 'error') throw new Error(value.message);
      yield value;
      if (value.type === 'done') return;
    }
  } finally {
    clearTimeout(timer);
    finished.abort();
    frame.remove();
  }
}
