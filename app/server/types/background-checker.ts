import { fork, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Problem } from '../../shared/guide-protocol.ts';
import { createPeer, dispatchTo, type Call, type Peer } from '../../shared/rpc.ts';
import { packagePath } from '../paths.ts';
import type { Texts, TypeChecker } from './checker.ts';

const STOPPED = 'The type checker stopped. It restarts as you type.';

/** Runs the type checker in a child process, started on first use and again if it dies. */
export class BackgroundChecker {
  #running?: { child: ChildProcess; peer: Peer<TypeChecker> };
  #closed = false;

  readonly call: Call<TypeChecker> = async (name, ...inputs) => {
    if (this.#closed) throw new Error(STOPPED);
    if (!this.#running?.child.connected) this.#running = start();
    return this.#running.peer.call(name, ...inputs);
  };

  check(texts: Texts): Promise<Problem[]> {
    return this.call('check', texts).catch(() => (this.#closed ? [] : [{ message: STOPPED }]));
  }

  close(): void {
    this.#closed = true;
    this.#running?.child.kill();
  }
}

function start(): { child: ChildProcess; peer: Peer<TypeChecker> } {
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx/esm')).href;
  const child = fork(packagePath('app/server/types/checker-process.ts'), {
    cwd: packagePath(),
    execArgv: ['--import', loader],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    // Unlike JSON, this keeps an argument that is undefined from becoming null.
    serialization: 'advanced',
  });
  const peer = createPeer<TypeChecker>(
    {
      // A send can only fail because the child is gone, which 'exit' reports.
      post: (message: object) => child.send(message, () => undefined),
      on: (receive) => child.on('message', receive),
    },
    dispatchTo({}),
  );
  child.once('exit', () => peer.abandon(STOPPED));
  return { child, peer };
}
