// No hook can see an error that the learner's own `catch` swallows, or which of their functions
// ran. So the checks build the sources with a few calls added. No line moves.
import { Visitor } from 'rolldown/utils';
import { parseAst } from 'rolldown/parseAst';
import type { Files } from '../../files.ts';
import { decodeText } from '../../text.ts';
import { codeMark } from './suspect.ts';

type Insertion = [offset: number, text: string];

export function instrument(sources: Files): Files {
  const files = new Map(sources);
  for (const [file, bytes] of sources) {
    const text = file.endsWith('.ts') ? decodeText(bytes) : null;
    if (text === null) continue;
    const lastFirst = insertionsFor(file, text).sort(([a], [b]) => b - a);
    const edited = lastFirst.reduce(
      (code, [offset, added]) => code.slice(0, offset) + added + code.slice(offset),
      text,
    );
    files.set(file, Buffer.from(edited));
  }
  return files;
}

function insertionsFor(file: string, text: string): Insertion[] {
  const ran = (offset: number) =>
    `globalThis.codelabRan?.(${JSON.stringify(codeMark(file, offset))})`;
  const insertions: Insertion[] = [[0, `${ran(0)};`]];

  function markBody({ body }: { body: { type: string; start: number; end: number } | null }): void {
    if (body?.type === 'BlockStatement') insertions.push([body.start + 1, `${ran(body.start)};`]);
    else if (body) insertions.push([body.start, `(${ran(body.start)}, `], [body.end, ')']);
  }

  const visitor = new Visitor({
    FunctionDeclaration: markBody,
    FunctionExpression: markBody,
    ArrowFunctionExpression: markBody,
    CatchClause({ param, body }) {
      if (param && param.type !== 'Identifier') return;
      const name = param?.name ?? 'codelabError';
      if (!param) insertions.push([body.start, `(${name}) `]);
      insertions.push([body.start + 1, `globalThis.codelabCaught?.(${name});`]);
    },
  });
  try {
    visitor.visit(parseAst(text, { lang: 'ts', preserveParens: false }));
    return insertions;
  } catch {
    // The file stays as it is, so that the build reports its syntax error in the right column.
    return [];
  }
}
