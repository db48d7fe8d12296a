import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { hasErrorCode } from '../user-error.ts';
import { plainText, type Handler } from './handler.ts';
import { portError } from './ports.ts';
import { respond } from './respond.ts';

type SocketListener = (socket: WebSocket) => void;

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

/**
 * One origin on loopback. It listens before it serves, because the parts of a workshop need to
 * know each other's origins before any of them can answer.
 */
export class Site {
  port = 0;
  #handler: Handler = () => plainText('Still starting. Try again in a moment.', 503);
  #trusted: Site[] = [];
  readonly #servers: Server[] = [];
  readonly #socketListeners = new Map<string, SocketListener>();
  readonly #webSockets = new WebSocketServer({ noServer: true });

  /** Port 0 takes any free port. */
  static async listen(port = 0): Promise<Site> {
    const site = new Site();
    try {
      site.port = await site.#bind('127.0.0.1', port);
      // Browsers try ::1 first for localhost, so another program there would answer in our place.
      await site.#bind('::1', site.port).catch((error: unknown) => {
        if (hasErrorCode(error, 'EADDRINUSE')) throw error;
      });
      return site;
    } catch (error) {
      await site.close();
      if (!hasErrorCode(error, 'EADDRINUSE', 'EACCES')) throw error;
      if (port === 0) return Site.listen();
      const cause = hasErrorCode(error, 'EACCES')
        ? 'is reserved by the system'
        : 'is already in use. Stop the program that holds it, if you can';
      throw portError(port, cause);
    }
  }

  get origin(): string {
    return `http://localhost:${this.port}`;
  }

  /** What to tell someone who has reached this site as `host`, through a tunnel or a proxy. */
  wrongAddress(host: string): string {
    return (
      `This server answers only at ${this.origin}/, and you reached it as ${host}. Each part of ` +
      'the codelab needs its own port on localhost. If it runs on another computer, forward all ' +
      `of its ports under the same numbers, then open ${this.origin}/.`
    );
  }

  /** Requests that come from a page are refused unless it is on this site or a trusted one. */
  serve(handler: Handler, trusted: Site[] = []): void {
    this.#handler = handler;
    this.#trusted = trusted;
  }

  acceptSockets(path: string, listener: SocketListener): void {
    this.#socketListeners.set(path, listener);
  }

  async close(): Promise<void> {
    const servers = this.#servers.splice(0);
    const closed = servers.map((server) => once(server.close(), 'close'));
    for (const server of servers) server.closeAllConnections();
    for (const socket of this.#webSockets.clients) socket.terminate();
    await Promise.all(closed);
  }

  async #bind(host: string, port: number): Promise<number> {
    const server = createServer((request, response) => {
      const refusal = this.#refusal(request);
      const handler = refusal ? () => plainText(refusal, 403) : this.#handler;
      void respond(handler, this.#urlOf(request), request, response);
    });
    server.on('upgrade', (request, connection, head) => {
      const listener = this.#socketListeners.get(this.#urlOf(request).pathname);
      connection.on('error', () => connection.destroy());
      // Only our pages may open a socket, and a page always sends its Origin.
      if (!listener || !request.headers.origin || this.#refusal(request)) {
        connection.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => connection.destroy());
        return;
      }
      this.#webSockets.handleUpgrade(request, connection, head, (socket) => {
        socket.on('error', () => socket.terminate());
        listener(socket);
      });
    });
    await once(server.listen(port, host), 'listening');
    this.#servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  #urlOf({ url = '/' }: IncomingMessage): URL {
    return new URL(this.origin + (url.startsWith('/') ? url : '/'));
  }

  /** A foreign Host means DNS rebinding; a foreign Origin means another site's page. */
  #refusal({ headers: { host = '', origin } }: IncomingMessage): string | null {
    if (!this.#hosts().includes(host)) return this.wrongAddress(host);
    const origins = [this, ...this.#trusted].flatMap((site) => site.#hosts());
    if (origin !== undefined && !origins.some((allowed) => origin === `http://${allowed}`)) {
      return `Pages on ${origin} may not use this server.`;
    }
    return null;
  }

  #hosts(): string[] {
    return LOOPBACK_NAMES.map((name) => `${name}:${this.port}`);
  }
}
