// The bundler merges a variable that is used once into the next statement, so an error would name
// the line below the mistake. No setting stops that without also keeping the libraries' unused code.
// So a call stands between the two statements during the build, and is taken out afterwards.
import { parseAst } from 'rolldown/parseAst';
import { Visitor } from 'rolldown/utils';

const SEPARATOR = ';globalThis.codelabApart?.();';
const SEPARATOR_LINE = /^\t*globalThis\.codelabApart\?\.\(\);$/gm;

export function addSeparators(source: string): string {
  const ends: number[] = [];
  const visitor = new Visitor({
    BlockStatement({ body }) {
      for (const { type, end } of body) if (type === 'VariableDeclaration') ends.push(end);
    },
  });
  try {
    visitor.visit(parseAst(source, { lang: 'ts' }));
  } catch {
    // The build itself reports a syntax error.
    return source;
  }
  const lastFirst = ends.sort((a, b) => b - a);
  return lastFirst.reduce((code, end) => code.slice(0, end) + SEPARATOR + code.slice(end), source);
}

/** Each leaves an empty line, so that the source map stays true. */
export function removeSeparators(script: string): string {
  return script.replace(SEPARATOR_LINE, '');
}
