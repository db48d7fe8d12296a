import ts from '../typescript.cjs';
import { codeMark, type Suspect } from '../../checks/diagnosis/suspect.ts';

/** The page's or the worker's program, and those of its files that are the learner's. */
export class Sources {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The path of each file in the workspace. */
  readonly paths: Map<ts.SourceFile, string>;
  readonly nodes: ts.Node[] = [];

  constructor(program: ts.Program, paths: Map<ts.SourceFile, string>) {
    this.program = program;
    this.checker = program.getTypeChecker();
    this.paths = paths;
    const visit = (node: ts.Node): void => {
      this.nodes.push(node);
      node.forEachChild(visit);
    };
    for (const file of paths.keys()) visit(file);
  }

  /** Such as `sw.ts:12`. */
  at(node: ts.Node): string {
    const { file, line } = this.#place(node);
    return `${file}:${line}`;
  }

  /** The mark of the function that `node` is, or is inside. */
  markOf(node: ts.Node): string {
    const owner = ts.findAncestor(node, (it) => ts.isFunctionLike(it) && 'body' in it);
    let body: ts.Node | undefined = (owner as ts.FunctionLikeDeclaration | undefined)?.body;
    while (body && ts.isParenthesizedExpression(body)) body = body.expression;
    return codeMark(this.#place(node).file, body?.getStart() ?? 0);
  }

  /** A suspect at `node`, which bears on a failure if the code around it ran. */
  suspect(node: ts.Node, weight: Suspect['weight'], message: string, fix?: string): Suspect {
    return { ...this.#place(node), weight, message, fix, ran: [this.markOf(node.parent)] };
  }

  #place(node: ts.Node): { file: string; line: number } {
    const source = node.getSourceFile();
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    return { file: this.paths.get(source) ?? '', line: line + 1 };
  }
}

/** A call as `cache.put(…)`, and any other code as it is written. */
export function quote(node: ts.Node): string {
  const text = ts.isCallExpression(node) ? `${node.expression.getText()}(…)` : node.getText();
  return `\`${text.replace(/\s+/g, ' ').replaceAll('`', "'").slice(-60)}\``;
}
