import type { Plugin } from 'vite';

/** V8 reads this only at the very top of a script. To other engines it is a comment. */
const HINT = '//# allFunctionsCalledOnLoad\n';

/**
 * Has the first screen's scripts compiled on another thread as they load. Otherwise the page stops
 * to compile each function at its first call.
 */
export function compileEarly(): Plugin {
  return {
    name: 'compile-early',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
        const entries = chunks.filter(({ isEntry }) => isEntry);
        const first = entries.flatMap(({ fileName, imports }) => [fileName, ...imports]);
        for (const chunk of chunks) {
          if (first.includes(chunk.fileName)) chunk.code = HINT + chunk.code;
        }
      },
    },
  };
}
