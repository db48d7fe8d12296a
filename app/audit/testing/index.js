// Plain JavaScript, because neither Node 20 nor Playwright compiles TypeScript in node_modules.
// It has no top-level await, so that a CommonJS test can require it.
import { tsImport } from 'tsx/esm/api';

/** @type {Promise<typeof import('./start-host.ts')> | undefined} */
let loading;

/** @type {typeof import('./api.d.ts').startHost} */
export async function startHost(target, options) {
  loading ??= tsImport('./start-host.ts', { parentURL: import.meta.url, tsconfig: false });
  return (await loading).startHost(target, options);
}
