// Mistakes that the build allows: a promise that nothing waits for, and code that cannot run.
import ts from '../typescript.cjs';
import type { Suspect } from '../../checks/diagnosis/suspect.ts';
import { quote, type Sources } from './source.ts';
import { ADD_AWAIT } from './type-errors.ts';

export function missingAwaits(sources: Sources): Suspect[] {
  const isPromise = (node: ts.Node) =>
    sources.checker.getTypeAtLocation(node).getSymbol()?.name === 'Promise';

  return sources.nodes.flatMap((node) => {
    if (!ts.isCallExpression(node) && !ts.isIdentifier(node)) return [];
    const at = sources.at(node);
    if (isUsedAsValue(node) && isPromise(node)) {
      const message = `At ${at}, ${quote(node)} is a promise, and it is used as if it were the result. Is an \`await\` missing?`;
      return sources.suspect(node, 'certain', message, ADD_AWAIT);
    }
    if (ts.isExpressionStatement(node.parent) && isInAsyncFunction(node) && isPromise(node)) {
      const message = `At ${at}, nothing waits for ${quote(node)}: should it have an \`await\`?`;
      return sources.suspect(node, 'possible', message);
    }
    if (ts.isReturnStatement(node.parent) && isInTry(node) && isPromise(node)) {
      const message = `At ${at}, ${quote(node)} is returned without \`await\`, so the \`catch\` cannot see it fail.`;
      return sources.suspect(node, 'likely', message);
    }
    return [];
  });
}

export function unreachableCode(sources: Sources): Suspect[] {
  return sources.nodes.filter(ts.isBlock).flatMap(({ statements }) => {
    const running = statements.filter((statement) => !ts.isFunctionDeclaration(statement));
    const index = running.findIndex((it) => ts.isReturnStatement(it) || ts.isThrowStatement(it));
    const [exit, next] = [running[index], running[index + 1]];
    if (!exit || !next) return [];
    const keyword = ts.isReturnStatement(exit) ? 'return' : 'throw';
    return sources.suspect(
      exit,
      'certain',
      `The code at ${sources.at(next)} can never run, because of the \`${keyword}\` at ${sources.at(exit)}. Is one of them left over, or in the wrong place?`,
      'Delete the old code, or move the lines that must run above the point where the function ends.',
    );
  });
}

/** Only a page's build allows these. */
export function topLevelAwaits(sources: Sources): Suspect[] {
  return sources.nodes
    .filter((node) => ts.isAwaitExpression(node) && !ts.findAncestor(node, ts.isFunctionLike))
    .map((node) => {
      const message = `The \`await\` at ${sources.at(node)} is outside any function, so the rest of your page's script waits for it, and can miss the \`load\` event.`;
      return sources.suspect(node, 'likely', message);
    });
}

/** In a page this is a syntax error. In a worker, the later function silently wins. */
export function duplicateFunctions(sources: Sources): Suspect[] {
  const functions = sources.nodes.filter(ts.isFunctionDeclaration).filter(({ body }) => body);
  return functions.flatMap((node, index) => {
    const name = node.name?.text;
    const isSame = (it: typeof node) => it.parent === node.parent && it.name?.text === name;
    const first = functions.slice(0, index).find(isSame);
    if (!first) return [];
    const message = `\`${name}\` is declared twice, at ${sources.at(first)} and ${sources.at(node)}. Is one of them left over?`;
    // A page with a syntax error runs none of its code, so nothing needs to have run.
    return { ...sources.suspect(node, 'certain', message, 'Delete the old function.'), ran: [] };
  });
}

/** Whether `node` is tested, or put into a string. A promise is always truthy, and never nullish. */
function isUsedAsValue(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isUsedAsValue(parent);
  if (ts.isIfStatement(parent) || ts.isTemplateSpan(parent)) return parent.expression === node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return true;
  if (!ts.isBinaryExpression(parent)) return false;
  return parent.left === node && ['??', '||', '&&'].includes(parent.operatorToken.getText());
}

function isInAsyncFunction(node: ts.Node): boolean {
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  return Boolean(owner && ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async);
}

function isInTry(node: ts.Node): boolean {
  const found = ts.findAncestor(node, (it) => {
    if (ts.isFunctionLike(it) || !it.parent) return 'quit';
    const { parent } = it;
    return ts.isTryStatement(parent) && parent.tryBlock === it && Boolean(parent.catchClause);
  });
  return Boolean(found);
}
