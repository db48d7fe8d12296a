import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { GUIDE_SOCKET_PATH } from '../../app/shared/guide-protocol.ts';
import { createPeer, dispatchTo } from '../../app/shared/rpc.ts';
import { packagePath } from '../../app/server/paths.ts';

const CHECKOUT_BIN = packagePath('app/server/bin/offline-codelab.js');

/** Starts `offline-codelab` as a process of its own, from this checkout unless `bin` says otherwise. */
export function spawnCommand(args, { cwd, env = {}, bin = CHECKOUT_BIN } = {}) {
  const child = spawn(process.execPath, [bin, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

export function runCommand(args, options) {
  return spawnCommand(args, options).ended;
}

/** Starts a server on free ports, and resolves once it has printed its addresses. */
export async function startCommand(args = [], options = {}) {
  const { child, output, ended } = spawnCommand(['--no-open', '--port', '0', ...args], options);
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(`It stopped: ${stderr}`)));
  while (!output.stdout.includes('Ctrl+C'))
    await Promise.race([once(child.stdout, 'data'), failed]);
  const [guide, app, tracker] = output.stdout.match(/http:\S+/g);
  const kill = () => (child.kill('SIGKILL'), ended);
  return { guide, app, tracker, output, kill };
}

/** Opens the guide's socket as its page does. The listeners hear the server's events. */
export async function connectAsGuide(
  guide,
  { origin = new URL(guide).origin, onState, onReload } = {},
) {
  const socket = new WebSocket(new URL(GUIDE_SOCKET_PATH, guide), { origin });
  const server = createPeer(
    {
      post: (message) => socket.send(JSON.stringify(message)),
      on: (receive) => void socket.on('message', (data) => receive(JSON.parse(data))),
    },
    dispatchTo({ state: (state) => onState?.(state), reload: () => onReload?.() }),
  );
  socket.on('close', () => server.abandon('The socket closed.'));
  await once(socket, 'open');
  return { call: server.call, socket };
}

/** Sends one command as the guide's page does, and resolves with its result. */
export async function sendCommand(guide, name, input) {
  const { call, socket } = await connectAsGuide(guide);
  return call(name, input).finally(() => socket.close());
}
