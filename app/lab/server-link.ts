import { Caller } from './calls.ts';
import type { Sighting } from './probe/reports.ts';
import { SOCKET_PATH } from '../shared/lab-protocol.ts';
import type { ServerCommands, ServerMessage, ServerStatus } from '../shared/lab-protocol.ts';

const RECONNECT_MS = 1000;
const GONE = 'The workshop server cannot be reached. Start it again with npm start.';

interface Listeners {
  status(status: ServerStatus | null): void;
  sighting(sighting: Sighting): void;
}

/** A WebSocket, because on lie-fi the origin's HTTP connections may all be held. */
export function connectToServer(listeners: Listeners): Caller<ServerCommands> {
  let socket: WebSocket;
  const server = new Caller<ServerCommands>((call) => {
    if (socket.readyState !== WebSocket.OPEN) throw new Error(GONE);
    socket.send(JSON.stringify(call));
  });

  const connect = () => {
    socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}`);
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as ServerMessage;
      if (message.type === 'return') server.settle(message);
      else if (message.type === 'status') listeners.status(message.status);
      else listeners.sighting(message.sighting);
    };
    socket.onclose = () => {
      server.abandon(GONE);
      listeners.status(null);
      setTimeout(connect, RECONNECT_MS);
    };
  };
  connect();
  return server;
}
