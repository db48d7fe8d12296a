// The channels that a page makes calls on. The server's end is app/server/http/socket-calls.ts.
import { createPeer, type Call, type Dispatch, type Peer } from './rpc.ts';

const RECONNECT_MS = 1000;

export const SERVER_GONE =
  'The workshop server is not answering. Start it again with npm start, then try once more.';

/**
 * Opens a WebSocket to this page's server. Plain requests would not do, because lie-fi can hold
 * all of an origin's HTTP connections. With `onLost`, it reconnects whenever the socket closes.
 */
export function connectToServer<Remote>(
  path: string,
  dispatch: Dispatch,
  onLost?: () => void,
): { call: Call<Remote>; close(): void } {
  let socket: WebSocket;
  let receive: (message: unknown) => void;
  const server = createPeer<Remote>(
    { post: (message) => socket.send(JSON.stringify(message)), on: (fn) => void (receive = fn) },
    dispatch,
  );

  /** Resolves once the socket has opened, or has failed to. */
  const connect = () =>
    new Promise((settled) => {
      socket = new WebSocket(location.origin.replace(/^http/, 'ws') + path);
      socket.onopen = settled;
      socket.onmessage = ({ data }: MessageEvent<string>) => receive(JSON.parse(data));
      socket.onclose = (event) => {
        settled(event);
        server.abandon(SERVER_GONE);
        if (onLost) setTimeout(() => void connect(), RECONNECT_MS);
        onLost?.();
      };
    });
  const firstAttempt = connect();

  return {
    async call(name, ...inputs) {
      await firstAttempt;
      if (socket.readyState !== WebSocket.OPEN) throw new Error(SERVER_GONE);
      return server.call(name, ...inputs);
    },
    close: () => socket.close(),
  };
}

/** Talks to the page in `frame`, for as long as it stays on the origin of the frame's `src`. */
export function connectToFrame<Remote>(frame: HTMLIFrameElement, dispatch: Dispatch): Peer<Remote> {
  const origin = () => new URL(frame.src, location.href).origin;
  return createPeer(
    {
      post: (message) => frame.contentWindow?.postMessage(message, origin()),
      on: onMessage((event) => event.source === frame.contentWindow && event.origin === origin()),
    },
    dispatch,
  );
}

/** Talks to the page that frames this one. The server's `frame-ancestors` decides who that can be. */
export function connectToParent<Remote>(dispatch: Dispatch): Peer<Remote> {
  return createPeer(
    {
      post: (message) => parent.postMessage(message, '*'),
      // A page that nobody frames is its own parent.
      on: onMessage(({ source }) => source === parent && source !== window),
    },
    dispatch,
  );
}

function onMessage(isFromPeer: (event: MessageEvent) => boolean) {
  return (receive: (message: unknown) => void) =>
    addEventListener('message', (event) => isFromPeer(event) && receive(event.data));
}
