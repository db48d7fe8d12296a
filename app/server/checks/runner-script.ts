import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Plugin } from 'rolldown';
import { buildOnce } from '../build/page-cache.ts';
import { bundleScript } from '../build/script.ts';
import { findStep } from '../course/course.ts';
import { packagePath } from '../paths.ts';

/** No such file exists. The generated entry claims this path, so that it can import the runner. */
const ENTRY = 'app/lab/checks/entry.js';

/** The runner with one step's checks. If they do not build, it is a runner that says why. */
export async function runnerScript(stepName: string): Promise<string> {
  try {
    const checks = join(findStep(stepName).folder, 'checks.ts');
    return await bundleRunner(`import(${JSON.stringify(checks)})`);
  } catch (error) {
    const message = stripVTControlCharacters((error as Error).message);
    return bundleRunner(`Promise.reject(new Error(${JSON.stringify(message)}))`);
  }
}

function bundleRunner(loadChecks: string): Promise<string> {
  const code = `import { run } from './runner.ts'; run(() => ${loadChecks});`;
  const filter = { id: /checks[\\/]entry\.js$/ };
  const entry: Plugin = {
    name: 'entry',
    resolveId: { filter, handler: () => packagePath(ENTRY) },
    load: { filter, handler: () => code },
  };
  return buildOnce(code, () => bundleScript(ENTRY, { format: 'es' }, [entry]));
}
