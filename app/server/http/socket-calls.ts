import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { createPeer, type Dispatch, type Notify, type Peer } from '../../shared/rpc.ts';
import type { Site } from './site.ts';

/** A birpc request: its type, id, method and arguments. */
const CallText = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    t: v.literal('q'),
    i: v.optional(v.string()),
    m: v.string(),
    a: v.array(v.unknown()),
  }),
);

/** Answers a page's calls. Anything else on the socket closes it. */
export function answerCalls<Events>(socket: WebSocket, dispatch: Dispatch): Peer<Events> {
  const on = (receive: (call: unknown) => void) =>
    void socket.on('message', (data: Buffer) => {
      const call = v.safeParse(CallText, data.toString());
      if (call.success) receive(call.output);
      else socket.close(1007, 'That is not a call.');
    });
  return createPeer({ on, post: (message) => socket.send(JSON.stringify(message)) }, dispatch);
}

/** Answers every page that connects to `path`. Returns a function that notifies all of them. */
export function servePages<Events>(
  site: Site,
  path: string,
  dispatch: Dispatch,
  greet: (notify: Notify<Events>) => void,
): Notify<Events> {
  const pages = new Set<Peer<Events>>();
  site.acceptSockets(path, (socket) => {
    const page = answerCalls<Events>(socket, dispatch);
    pages.add(page);
    socket.once('close', () => pages.delete(page));
    greet(page.notify);
  });
  return (name, ...inputs) => pages.forEach((page) => page.notify(name, ...inputs));
}
