// Makes the slips of a beginner who is writing a lesson's solution. Each is one small edit to the
// lines that the lesson adds or changes.
import { diffIndices } from 'node-diff3';
import ts from 'typescript';
import { checkpointOf, startOf } from '../../app/server/course/course.ts';
import { isWorkerFile } from '../../app/server/types/projects.ts';

export const KINDS = {
  'misspelt name': misspeltNames,
  'lost await': lostAwaits,
  'lost import': lostImports,
  'page API in the worker': pageApis,
  'old code left in': oldCodeLeftIn,
  'snippet in the wrong place': misplacedSnippets,
};

const PAGE_STATEMENTS = {
  localStorage: "localStorage.setItem('seen', 'yes');",
  document: "document.title = 'Working';",
  alert: "alert('Got here');",
};

/**
 * Every slip of a step. `text` is the new text of `file`, `lines` is the first and last line of
 * the mistake in it, and `names` are the words that identify the mistake.
 */
export async function slipsOf(step, random) {
  const [start, checkpoint] = await Promise.all([startOf(step), checkpointOf(step)]);
  return [...checkpoint].flatMap(([file, content]) => {
    const [before, text] = [String(start.get(file) ?? ''), String(content)];
    if (!file.endsWith('.ts') || before === text) return [];
    const edit = describeEdit(file, before, text);
    return Object.entries(KINDS).flatMap(([kind, make]) =>
      make(edit, random, checkpoint).map((slip) => {
        const changed = { [file]: text, ...slip.others, [slip.file ?? file]: slip.text };
        const entries = Object.entries(changed).map(([path, code]) => [path, Buffer.from(code)]);
        return { step, kind, file, ...slip, sources: new Map([...checkpoint, ...entries]) };
      }),
    );
  });
}

function describeEdit(file, before, text) {
  const source = parse(text);
  const hunks = diffIndices(before.split('\n'), text.split('\n'));
  const isNewLine = (line) =>
    hunks.some(({ buffer2: [first, count] }) => line > first && line <= first + count);
  const nodes = nodesOf(source);
  const written = nodes.filter(
    (node) => isNewLine(lineAt(text, node.getStart())) && !ts.findAncestor(node, ts.isTypeNode),
  );
  return { file, before, text, source, hunks, nodes, written, isNewLine };
}

function misspeltNames({ text, written }, random) {
  const isEventOrFile = ({ parent, text }) =>
    /^[\w./-]+\.(js|ts|css|html)$/.test(text) ||
    (ts.isCallExpression(parent) && parent.expression.getText().endsWith('addEventListener'));
  return written
    .filter((node) => ts.isIdentifier(node) || (ts.isStringLiteral(node) && isEventOrFile(node)))
    .filter((node) => node.text.length >= 4)
    .map((node) => {
      const typo = misspell(node.text, random);
      const offset = text.indexOf(node.text, node.getStart());
      const slip = replace(text, offset, offset + node.text.length, typo);
      return { ...slip, names: [typo, node.text], summary: `${node.text} → ${typo}` };
    });
}

/** Drops, doubles or swaps a letter, or forgets a capital. */
function misspell(word, random) {
  for (;;) {
    const index = 1 + Math.floor(random() * (word.length - 2));
    const [head, letter, next, tail] = [
      word.slice(0, index),
      word[index],
      word[index + 1],
      word.slice(index + 2),
    ];
    const typos = [next, letter + letter + next, next + letter].map((part) => head + part + tail);
    const typo = pick([...typos, word.toLowerCase()], random);
    if (typo !== word && /^[a-z]{2}$/i.test(letter + next)) return typo;
    if (!/.[a-z]{2}/i.test(word)) return `${word}s`;
  }
}

function lostAwaits({ text, written }) {
  return written.filter(ts.isAwaitExpression).map((node) => {
    const { expression, parent } = node;
    const callee = expression.expression?.getText();
    const variable = ts.isVariableDeclaration(parent) ? parent.name.getText() : undefined;
    return {
      ...replace(text, node.getStart(), node.end, expression.getText()),
      names: [callee, variable].filter(Boolean),
      uses: variable && linesUsing(variable, node),
      summary: node.getText(),
    };
  });
}

function linesUsing(name, near) {
  return nodesOf(ts.findAncestor(near, (node) => ts.isBlock(node) || ts.isSourceFile(node)))
    .filter((node) => ts.isIdentifier(node) && node.text === name)
    .map((node) => lineAt(node.getSourceFile().text, node.getStart()));
}

function lostImports({ text, nodes, written }) {
  const isUsed = (name) => written.some((node) => ts.isIdentifier(node) && node.text === name);
  const named = nodes
    .filter((node) => ts.isImportSpecifier(node) && !ts.isTypeOnlyImportDeclaration(node))
    .filter((node) => isUsed(node.name.text))
    .map((node) => ({
      ...replace(text, node.getStart(), node.end + (text[node.end] === ',' ? 1 : 0), ''),
      names: [node.name.text],
    }));
  const bare = written
    .filter((node) => ts.isImportDeclaration(node) && !node.importClause)
    .map((node) => ({
      ...replace(text, node.getStart(), node.end, ''),
      names: [node.moduleSpecifier.text.replace('./', '')],
    }));
  return [...named, ...bare].map((slip) => ({ ...slip, summary: slip.names[0] }));
}

function pageApis({ file, text, written }, random) {
  if (!isWorkerFile(file)) return [];
  const throughWindow = written
    .filter((node) => ts.isIdentifier(node) && ['self', 'caches', 'fetch'].includes(node.text))
    .filter((node) => node.parent.expression === node)
    .map((node) => {
      const code = node.text === 'self' ? 'window' : `window.${node.text}`;
      return {
        ...replace(text, node.getStart(), node.end, code),
        names: ['window'],
        summary: code,
      };
    });
  const added = written.filter(isStatement).map((node) => {
    const [name, code] = pick(Object.entries(PAGE_STATEMENTS), random);
    return { ...insert(text, node.getStart(), code), names: [name], summary: code };
  });
  return [...throughWindow, ...added];
}

/** The new code is added, and the lines or the whole statement that it should replace stay. */
function oldCodeLeftIn({ before, text, source, hunks }) {
  const offsetOf = (line) => text.split('\n', line).reduce((sum, it) => sum + it.length + 1, 0);
  const oldLines = hunks.map(({ buffer1Content, buffer2: [first, count] }) => ({
    code: buffer1Content.filter((line) => !/^\s*(\/[/*]|\*|$)/.test(line)).join('\n'),
    offset: offsetOf(first),
    length: count,
  }));
  const opening = (node) => node.getText().split(/[=,]|\(\w*:/)[0];
  const oldStatements = parse(before).statements.flatMap((old) => {
    const successor = source.statements.find((node) => opening(node) === opening(old));
    if (!successor || successor.getText() === old.getText()) return [];
    const length = successor.getText().split('\n').length;
    return { code: old.getText(), offset: successor.getStart(), length };
  });
  return [...oldLines, ...oldStatements]
    .filter(({ code }) => code && !code.startsWith('import '))
    .map(({ code, offset, length }) => {
      const slip = insert(text, offset, code);
      return {
        ...slip,
        replacement: [slip.lines[1] + 1, slip.lines[1] + length],
        names: [],
        summary: code,
      };
    })
    .filter((slip) => parse(slip.text).parseDiagnostics.length === 0)
    .filter(
      (slip, index, all) => all.findIndex(({ summary }) => summary === slip.summary) === index,
    );
}

/** A new statement goes into another function, to the end of its file, or into the wrong script. */
function misplacedSnippets({ file, text, nodes, written, isNewLine }, random, checkpoint) {
  const bodies = nodes.filter((node) => ts.isBlock(node) && ts.isFunctionLike(node.parent));
  return written
    .filter((node) => isStatement(node) || ts.isFunctionDeclaration(node))
    .filter((node) => isNewLine(lineAt(text, node.end)))
    .flatMap((node) => {
      const [start, code] = [node.getStart(), node.getText()];
      // Blanks take the snippet's place, so that no offset moves.
      const without = text.slice(0, start) + code.replace(/./g, ' ') + text.slice(node.end);
      const elsewhere = bodies.filter((body) => body.end <= start || body.getStart() >= node.end);
      const declared = [node, ...(node.declarationList?.declarations ?? [])];
      const names = declared.flatMap(({ name }) => name?.getText().match(/\w+/g) ?? []);
      const other = isWorkerFile(file) ? 'main.ts' : 'sw.ts';
      const otherText = String(checkpoint.get(other));
      return [
        elsewhere.length > 0 && insert(without, pick(elsewhere, random).getStart() + 1, code),
        ts.isSourceFile(node.parent)
          ? {
              ...insert(otherText, otherText.length, code),
              file: other,
              others: { [file]: without },
            }
          : insert(without, without.length, code),
      ]
        .filter(Boolean)
        .map((slip) => ({ ...slip, names, summary: code }));
    });
}

function isStatement(node) {
  const kinds = [
    ts.isExpressionStatement,
    ts.isVariableStatement,
    ts.isIfStatement,
    ts.isReturnStatement,
  ];
  return kinds.some((is) => is(node)) && (ts.isBlock(node.parent) || ts.isSourceFile(node.parent));
}

function replace(text, start, end, code) {
  const edited = text.slice(0, start) + code + text.slice(end);
  return { text: edited, lines: [lineAt(edited, start), lineAt(edited, start + code.length)] };
}

/** Puts `code` on lines of its own. */
function insert(text, offset, code) {
  const slip = replace(text, offset, offset, `\n${code}\n`);
  return { ...slip, lines: [slip.lines[0] + 1, slip.lines[1] - 1] };
}

function parse(text) {
  return ts.createSourceFile('slip.ts', text, ts.ScriptTarget.Latest, true);
}

function nodesOf(node) {
  const nodes = [node];
  node.forEachChild((child) => void nodes.push(...nodesOf(child)));
  return nodes;
}

function lineAt(text, offset) {
  return text.slice(0, offset).split('\n').length;
}

export function pick(items, random) {
  return items[Math.floor(random() * items.length)];
}
