import { EventEmitter, once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { NetworkMode } from '../../shared/network-modes.ts';
import {
  ConnectionCut,
  isWhole,
  pieces,
  type Handler,
  type Incoming,
  type Reply,
} from './handler.ts';

const SLOW_LATENCY_MS = 1000;
const SLOW_PIECE_BYTES = 8 * 1024;
const SLOW_PIECE_MS = 100;

/** How a request ended. A null status means that no answer was begun. */
export interface Outcome {
  status: number | null;
  bytes: number;
  whole: boolean;
}

interface NetworkEvents {
  mode: [mode: NetworkMode];
  /** A request reached the server, whatever then becomes of it. */
  request: [request: Incoming, outcome: Promise<Outcome>];
}

/** A network that really fails. Every handler that it guards shares its mode. */
export class Network extends EventEmitter<NetworkEvents> {
  #mode: NetworkMode = 'online';
  #modeChange = new AbortController();

  get mode(): NetworkMode {
    return this.#mode;
  }

  setMode(mode: NetworkMode): void {
    if (mode === this.#mode) return;
    this.#mode = mode;
    this.#modeChange.abort();
    this.#modeChange = new AbortController();
    this.emit('mode', mode);
  }

  guard(handler: Handler): Handler {
    return async (request) => {
      const outcome: Outcome = { status: null, bytes: 0, whole: false };
      const ended = aborted(request.signal).then(() => outcome);
      this.emit('request', request, ended);

      await this.#applyMode(request, SLOW_LATENCY_MS);
      const reply = await handler(request);
      outcome.status = reply.status;
      return this.#deliver(request, reply, outcome);
    };
  }

  #deliver(request: Incoming, reply: Reply, outcome: Outcome): Reply {
    const { body = '' } = reply;
    if (!isWhole(body)) {
      return { ...reply, body: this.#trickle(request, reply, outcome) };
    }
    const bytes = Buffer.byteLength(body);
    if (this.#mode === 'online' || bytes === 0) {
      Object.assign(outcome, { bytes, whole: true });
      return reply;
    }
    const headers = { ...reply.headers, 'content-length': String(bytes) };
    return { ...reply, headers, body: this.#trickle(request, reply, outcome) };
  }

  async *#trickle(request: Incoming, { body }: Reply, outcome: Outcome): AsyncIterable<Uint8Array> {
    for await (const piece of pieces(body)) {
      for (let start = 0; start < piece.length; start += SLOW_PIECE_BYTES) {
        await this.#applyMode(request, SLOW_PIECE_MS);
        const part = piece.subarray(start, start + SLOW_PIECE_BYTES);
        outcome.bytes += part.length;
        yield part;
      }
    }
    outcome.whole = true;
  }

  /** Does to a request what the current mode would: nothing, delay it, hold it or cut it. */
  async #applyMode(request: Incoming, slowMs: number): Promise<void> {
    if (this.#mode === 'online') return;
    if (this.#mode === 'offline') throw new ConnectionCut();

    const signal = AbortSignal.any([request.signal, this.#modeChange.signal]);
    if (this.#mode === 'lie-fi') {
      // Held sockets fill the browser's connection pool, so a change of mode lets them go.
      await aborted(signal);
      throw new ConnectionCut();
    }
    const interrupted = await delay(slowMs, false, { signal }).catch(() => true);
    if (request.signal.aborted) throw new ConnectionCut();
    if (interrupted) await this.#applyMode(request, slowMs);
  }
}

async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}
