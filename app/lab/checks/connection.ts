import { Caller } from '../calls.ts';
import { CONTROL_PATH, type Control, type ServerMessage } from '../../shared/check-protocol.ts';

const LOST = 'The connection to the workshop was lost. Check that it is running, and try again.';

/** The runner's line to the server, which serves one runner at a time. */
export class Connection {
  readonly #socket = new WebSocket(`ws://${location.host}${CONTROL_PATH}`);
  readonly #caller = new Caller<Control>((call) => {
    if (this.#socket.readyState !== WebSocket.OPEN) throw new Error(LOST);
    this.#socket.send(JSON.stringify(call));
  });
  readonly #connected: Promise<unknown>;

  constructor(onQueued?: () => void) {
    this.#connected = new Promise((resolve) => {
      this.#socket.addEventListener('open', resolve);
      this.#socket.addEventListener('close', resolve);
    });
    this.#socket.addEventListener('close', () => this.#caller.abandon(LOST));
    this.#socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as ServerMessage;
      if (message.type === 'queued') onQueued?.();
      else this.#caller.settle(message);
    });
  }

  readonly call = async <Name extends keyof Control>(
    name: Name,
    ...inputs: Parameters<Control[Name]>
  ): Promise<ReturnType<Control[Name]>> => {
    await this.#connected;
    return this.#caller.call(name, ...inputs);
  };

  close(): void {
    this.#socket.close();
  }
}

export type CallServer = Connection['call'];
