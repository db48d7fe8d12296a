import ts from '../typescript.cjs';
import type { Suspect } from '../../checks/diagnosis/suspect.ts';
import type { Sources } from './source.ts';

// Only errors that change what the code does are listed.
/** A property, an option or a string that is nearly a known one. */
const MISSPELT = [2551, 2561, 2820];
/** An unknown property or option, a value of the wrong type, or a call that cannot work. */
const MISUSED = [
  2339, 2353, 2322, 2345, 2367, 2349, 2355, 2366, 2448, 2488, 2554, 2739, 2740, 2741, 2769,
];
/** An unknown name. It throws if its line runs, so here it is only a hint of misplaced code. */
const UNKNOWN_NAME = [2304, 2552, 2584];
const UNDECLARED_GLOBAL = /^(clients|registration|skipWaiting)$/;

/** What `strict` and a missing declaration complain of in code that runs correctly. */
const HARMLESS =
  /Type '(null|undefined)' is not assignable|'unknown'|exist on type '(Event|Element|WorkerGlobalScope[^']*|Window[^']*|never|object|\{\})'\.$/;
const PROMISE_AS_VALUE = /^(Type|Argument of type|Property '\w+' does not exist on type) 'Promise</;
/** A module's type is named by its whole path on the server. */
const FOLDERS = /import\("[^"]*\//g;
/** Octokit's types run to thousands of characters. */
const LONG_TYPE = /(?<=(?:^| )')([^']{60})[^']+(?=')/g;

export const ADD_AWAIT = 'Put `await` in front of the call that gives the promise.';

export function typeErrors(sources: Sources): Suspect[] {
  return [...sources.paths.keys()].flatMap((file) =>
    sources.program.getSemanticDiagnostics(file).flatMap(({ code, start, messageText }) => {
      const text = ts.flattenDiagnosticMessageText(messageText, '\n');
      const node = sources.nodes.findLast(
        (it) => it.getSourceFile() === file && it.getStart() === start && it !== file,
      );
      const isListed = [...MISSPELT, ...MISUSED, ...UNKNOWN_NAME].includes(code);
      if (!node || !isListed || HARMLESS.test(text)) return [];

      // When no overload matches, the last reason is the one that names the argument.
      const lines = text.split('\n').map((line) => line.trim());
      const reason =
        (code === 2769 ? lines.at(-1) : lines[0])
          ?.replaceAll('`', "'")
          .replace(FOLDERS, 'import("./') ?? '';
      const message = `TypeScript finds an error at ${sources.at(node)}: \`${reason.replace(LONG_TYPE, '$1…')}\``;
      if (UNKNOWN_NAME.includes(code)) {
        if (ts.findAncestor(node, ts.isTypeNode) || UNDECLARED_GLOBAL.test(node.getText()))
          return [];
        return { ...sources.suspect(node, 'possible', message), ran: [sources.markOf(file)] };
      }
      if (PROMISE_AS_VALUE.test(reason)) {
        return sources.suspect(node, 'certain', `${message} Is an \`await\` missing?`, ADD_AWAIT);
      }
      return MISSPELT.includes(code) || reason.includes('Did you mean')
        ? sources.suspect(node, 'certain', message, 'Correct the spelling. Letter case counts.')
        : sources.suspect(node, 'likely', message);
    }),
  );
}
