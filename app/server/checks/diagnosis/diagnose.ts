// Turns a failed check's hint, and all that was seen during the check, into one message.
import type { ThrownError } from '../../../shared/check-protocol.ts';
import type { Diagnosis, Hint, Place } from '../../../shared/check-results.ts';
import type { Suspect } from './suspect.ts';

export interface Evidence {
  /** In the order in which they happened. */
  errors: (ThrownError & { place?: Place })[];
  /** The marks of the learner's code that ran. */
  ran: string[];
  /** Files that the learner's code names, and that the server does not have. */
  missingFiles: string[];
  /** Names that the learner has promised with `declare`, which another script should provide. */
  declaredNames: string[];
  /** Runs the type checker, which is slow at first, so it is called only when needed. */
  findSuspects: () => Promise<Suspect[]>;
}

type LocatedError = Evidence['errors'][number];

const MAX_POSSIBLE = 2;
const NOT_REGISTERED = 'my-worker-does-not-register';
const PAGE_ONLY = /^(window|document|localStorage|sessionStorage|alert|confirm|XMLHttpRequest)$/;
const WORKER_ONLY = /^(importScripts|skipWaiting|clients)$/;
/** Errors that only a mistake in the code can cause, unless they are about the network. */
const BUG = /^(Reference|Type|Range|InvalidState|Data|DataClone|NotFound|Transaction\w+)Error/;
const NETWORK =
  /Failed to fetch|network ?error|Load failed|Request failed|ServiceWorker |dynamically imported|Importing a module|input stream|Content-Length|Cache got|aborted/i;

export async function diagnose(lessonHint: Hint, evidence: Evidence): Promise<Diagnosis> {
  const errors = withPlaces(evidence.errors);
  const bug = errors.find(isBug);
  // A declared name is no typo, and the lesson knows best why it was not provided.
  const isDeclared = evidence.declaredNames.includes(unknownName(bug?.text ?? ''));
  if (bug?.text.startsWith('ReferenceError') && !isDeclared) return explainName(bug);

  const suspects = (await evidence.findSuspects()).filter((it) => bearsOn(it, evidence.ran));
  const certain = nearest(suspects, 'certain', bug?.place);
  if (certain) {
    const hint = sentences(bug && describe(bug), certain.message);
    return { hint, stronger: certain.fix ?? lessonHint.stronger, place: placeOf(certain) };
  }

  const likely = nearest(suspects, 'likely', bug?.place);
  if (bug && /is not a (function|constructor)/.test(bug.text)) {
    const question = 'Is the name misspelt, or does it belong to another object?';
    const stronger = 'In the editor, type the object and a dot to see the names that it has.';
    const onItsLine = likely?.line === bug.place?.line ? likely?.message : undefined;
    return { hint: sentences(describe(bug), onItsLine, question), stronger, place: bug.place };
  }

  const unparsed = errors.find(({ kind, text }) => kind === 'uncaught' && isSyntaxError(text));
  if (unparsed) {
    const stronger =
      'The browser could not read the script, so none of it ran. Start at that line.';
    return { hint: describe(unparsed), stronger, place: unparsed.place };
  }

  const error =
    errors.find(({ kind }) => kind === 'crash') ??
    bug ??
    errors.find((it) => isUnexpected(it, errors));
  if (error?.kind === 'crash' && !error.provoked) {
    const stronger =
      'Code at the top level of a worker runs each time it starts, and must not throw.';
    return { hint: describe(error), stronger, see: NOT_REGISTERED, place: error.place };
  }

  const said = sentences(likely?.message, lessonHint.hint);
  const missing = error && evidence.missingFiles.find((path) => !said.includes(path));
  const possible = suspects.filter(({ weight }) => weight === 'possible').slice(0, MAX_POSSIBLE);
  const hint = sentences(
    error && describe(error),
    missing && `The server has no file called \`${missing}\`.`,
    said,
    ...possible.map(({ message }) => message),
  );
  return { ...lessonHint, hint, place: error?.place ?? (likely && placeOf(likely)) };
}

/**
 * One error is often seen several times, say as a rejected call and then in a `catch`, and only
 * some of those know its line. Errors that never touch the learner's code are a library's business.
 */
function withPlaces(errors: LocatedError[]): LocatedError[] {
  return errors
    .map((error) => {
      const same = errors.filter(({ text }) => text === error.text);
      return { ...error, place: error.place ?? same.find(({ place }) => place)?.place };
    })
    .filter(({ kind, place }) => place ?? (kind !== 'caught' && kind !== 'rejected'));
}

function isSyntaxError(text: string): boolean {
  return text.startsWith('SyntaxError') && !text.includes('JSON');
}

function isBug({ kind, text }: LocatedError): boolean {
  return kind === 'bad-response' || (BUG.test(text) && !NETWORK.test(text));
}

/** Correct code fails too when a check breaks the network, but it does not leave that unhandled. */
function isUnexpected({ kind, text, provoked }: LocatedError, all: LocatedError[]): boolean {
  // Chromium also calls a rejection unhandled when it was rightly left to the event.
  const wentToEvent = all.some(
    (other) => ['event', 'lifecycle'].includes(other.kind) && other.text === text,
  );
  if (kind === 'uncaught' || (kind === 'unhandled' && !wentToEvent)) return true;
  return !provoked && !text.startsWith('AbortError');
}

function bearsOn({ ran, unlessRan }: Suspect, marks: string[]): boolean {
  return ran.every((mark) => marks.includes(mark)) && !(unlessRan && marks.includes(unlessRan));
}

function nearest(suspects: Suspect[], weight: Suspect['weight'], to?: Place): Suspect | undefined {
  const found = suspects.filter((suspect) => suspect.weight === weight);
  return found.find(({ file, line }) => file === to?.file && line === to.line) ?? found[0];
}

function placeOf({ file, line }: Place): Place {
  return { file, line };
}

function describe({ kind, text, place }: LocatedError): string {
  const at = place ? ` at ${place.file}:${place.line}` : '';
  const error = `\`${text.replaceAll('`', "'")}\``;
  if (kind === 'crash') {
    return `Your worker threw as it started${at && `,${at}`}, so the browser discarded it: ${error}.`;
  }
  if (kind === 'bad-response') return `The call to \`respondWith\`${at} ${text}.`;
  if (kind === 'rejected') return `The call${at} was rejected with ${error}.`;
  const fate = { caught: ', and a `catch` caught it', unhandled: ', and nothing caught it' };
  return `Your code threw ${error}${at}${fate[kind as keyof typeof fate] ?? ''}.`;
}

function unknownName(text: string): string {
  const [, inMostBrowsers, inSafari] = /(\S+) is not defined|variable: (\S+)/.exec(text) ?? [];
  return inMostBrowsers ?? inSafari ?? '';
}

function explainName(error: LocatedError): Diagnosis {
  const name = unknownName(error.text);
  const advise = (question: string, stronger: string): Diagnosis => ({
    hint: sentences(describe(error), question),
    stronger,
    see: error.kind === 'crash' ? NOT_REGISTERED : undefined,
    place: error.place,
  });
  if (PAGE_ONLY.test(name)) {
    return advise(
      `Only a page has \`${name}\`, and this code ran in the worker.`,
      "A worker's global is `self`. Code that needs the page belongs in main.ts, or in a file that only main.ts imports.",
    );
  }
  if (WORKER_ONLY.test(name)) {
    return advise(
      `Only a worker has \`${name}\`, and this code ran in the page.`,
      'Move it to sw.ts, or to a file that only sw.ts imports.',
    );
  }
  if (!name) {
    return advise(
      'Does this line run before the declaration that it needs?',
      'A `const` or a `let` cannot be used until its own line has run. Move the declaration up.',
    );
  }
  return advise(
    `Is \`${name}\` misspelt, not imported, or declared where this line cannot see it?`,
    `Compare this line with the place where \`${name}\` is declared. A name from another file needs an \`import\`, and a name declared inside braces exists only there.`,
  );
}

function sentences(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
