import { fork, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Problem } from '../../shared/guide-protocol.ts';
import { packagePath } from '../paths.ts';
import type { Texts } from './checker.ts';

/** Runs the type checker in a child process, started on first use and again if it dies. */
export class BackgroundChecker {
  #child?: ChildProcess;
  #lastCheck: Promise<unknown> = Promise.resolve();
  #closed = false;

  check(texts: Texts): Promise<Problem[]> {
    const problems = this.#lastCheck.then(() => this.#ask(texts));
    this.#lastCheck = problems;
    return problems;
  }

  close(): void {
    this.#closed = true;
    this.#child?.kill();
  }

  #ask(texts: Texts): Promise<Problem[]> | Problem[] {
    if (this.#closed) return [];
    const child = this.#child?.connected ? this.#child : (this.#child = start());
    return new Promise((resolve) => {
      const onExit = () =>
        resolve([{ message: 'The type checker stopped. It restarts as you type.' }]);
      child.once('exit', onExit);
      child.once('message', (problems: Problem[]) => {
        child.off('exit', onExit);
        resolve(problems);
      });
      // A send can only fail because the child is gone, which 'exit' reports.
      child.send(texts, () => undefined);
    });
  }
}

function start(): ChildProcess {
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  return fork(packagePath('app/server/types/checker-process.ts'), {
    cwd: packagePath(),
    execArgv: ['--import', loader],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
}
