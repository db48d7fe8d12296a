// A listener that never runs gives no error, so these mistakes can be found only in the source.
import { closest, distance } from 'fastest-levenshtein';
import ts from '../typescript.cjs';
import type { Suspect } from '../../checks/diagnosis/suspect.ts';
import type { Sources } from './source.ts';

const WORKER_EVENTS = ['install', 'activate', 'fetch'];
const MAX_TYPOS = 2;

interface Listener {
  call: ts.CallExpression;
  type: string;
  target?: ts.Expression;
  handler: ts.Expression;
}

export function listenerMistakes(sources: Sources, inWorker: boolean): Suspect[] {
  const listeners = sources.nodes.filter(ts.isCallExpression).flatMap(asListener);
  return listeners.flatMap((listener, index) => {
    if (!WORKER_EVENTS.includes(listener.type)) return misspelt(sources, listener, inWorker);
    if (!inWorker) return inPage(sources, listener);
    const earlier = listeners.slice(0, index).find(({ type }) => type === listener.type);
    return [...addedLate(sources, listener), ...(earlier ? twice(sources, earlier, listener) : [])];
  });
}

function asListener(call: ts.CallExpression): Listener[] {
  const { expression: callee } = call;
  const [type, handler] = call.arguments;
  const isMethod = ts.isPropertyAccessExpression(callee);
  if ((isMethod ? callee.name : callee).getText() !== 'addEventListener') return [];
  if (!type || !handler || !ts.isStringLiteralLike(type)) return [];
  return [{ call, type: type.text, handler, target: isMethod ? callee.expression : undefined }];
}

function misspelt(
  sources: Sources,
  { call, type, target }: Listener,
  inWorker: boolean,
): Suspect[] {
  const members = target ? sources.checker.getTypeAtLocation(target).getNonNullableType() : null;
  const builtIn = members?.getProperties().flatMap(({ name }) => /^on(.+)/.exec(name)?.[1] ?? []);
  const dispatched = sources.nodes.filter(ts.isNewExpression).flatMap((made) => {
    const [name] = made.arguments ?? [];
    const isEvent = made.expression.getText().endsWith('Event');
    return isEvent && name && ts.isStringLiteralLike(name) ? name.text : [];
  });
  const globalEvents = inWorker ? [...WORKER_EVENTS, 'message'] : ['load', 'online', 'offline'];
  const known = [...(builtIn ?? []), ...dispatched, ...globalEvents];
  const meant = closest(type.toLowerCase(), known);
  if (known.includes(type) || distance(type.toLowerCase(), meant) > MAX_TYPOS) return [];
  const message = `The listener at ${sources.at(call)} waits for \`${type}\`, and no event has that name. Did you mean \`${meant}\`?`;
  const fix = `Write \`'${meant}'\`. The browser accepts any name here, and gives no error.`;
  return [sources.suspect(call, 'certain', message, fix)];
}

function inPage(sources: Sources, { call, type }: Listener): Suspect[] {
  const message = `The \`${type}\` listener at ${sources.at(call)} is in the page's code, and only a worker gets that event. Is it in the wrong file?`;
  return [sources.suspect(call, 'certain', message, 'Move the listener to sw.ts.')];
}

/** A function of the learner's may be called as the worker starts. A callback cannot be. */
function addedLate(sources: Sources, { call, type }: Listener): Suspect[] {
  const owner = ts.findAncestor(call, ts.isFunctionLike);
  if (!owner) return [];
  const message = `The \`${type}\` listener at ${sources.at(call)} is inside a function, so it was not added when the worker started. Is it in the wrong place, or is that function never called?`;
  const fix = 'A worker must add its listeners as its script first runs, so use the top level.';
  const ran = [sources.markOf(call.getSourceFile())];
  const isLate =
    ts.isCallExpression(owner.parent) ||
    ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
  return isLate
    ? [{ ...sources.suspect(call, 'certain', message, fix), ran }]
    : [{ ...sources.suspect(call, 'likely', message), ran, unlessRan: sources.markOf(call) }];
}

function twice(sources: Sources, first: Listener, second: Listener): Suspect[] {
  const { call, type } = second;
  const both = `Your worker has two \`${type}\` listeners, at ${sources.at(first.call)} and ${sources.at(call)}.`;
  const ran = [sources.markOf(first.call), sources.markOf(call)];
  if (type !== 'fetch') {
    const message = `${both} Both run. Is one of them left over?`;
    const inOneFile = first.call.getSourceFile() === call.getSourceFile();
    return inOneFile ? [{ ...sources.suspect(call, 'likely', message), ran }] : [];
  }
  const rule = 'Once one calls `respondWith`, the other never sees that request.';
  const fix = 'Keep one `fetch` listener, and choose inside it how to answer each request.';
  const silent = `${both} ${rule} The second never ran during this check. Is one of them left over?`;
  const [runs, neverRuns] = [first, second].map(({ handler }) => markOfHandler(sources, handler));
  return [
    {
      ...sources.suspect(call, 'certain', silent, fix),
      ran: [...ran, runs ?? ''],
      unlessRan: neverRuns,
    },
    { ...sources.suspect(call, 'likely', `${both} ${rule}`), ran },
  ];
}

function markOfHandler(sources: Sources, handler: ts.Expression): string {
  const [signature] = sources.checker.getTypeAtLocation(handler).getCallSignatures();
  return sources.markOf(signature?.declaration ?? handler);
}
