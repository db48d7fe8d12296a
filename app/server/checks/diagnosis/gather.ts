import type { Control } from '../../../shared/check-protocol.ts';
import { checkpointOf, startOf, type Step } from '../../course/course.ts';
import type { Files } from '../../files.ts';
import type { BackgroundChecker } from '../../types/background-checker.ts';
import type { Texts } from '../../types/checker.ts';
import { typeScriptTexts } from '../../types/texts.ts';
import type { CheckServer } from '../check-server.ts';
import type { Evidence } from './diagnose.ts';
import { findMisspeltFiles } from './file-names.ts';
import { findLeftovers } from './leftovers.ts';
import type { Suspect } from './suspect.ts';

const MAX_LENGTH = 240;
const DECLARED_NAME = /(?<=\bdeclare (?:const|let|var|function) )\w+/g;
/** The address of the app's folder differs from check to check, and means nothing to the learner. */
const APP_FOLDER = /http:\/\/[\w.]+:\d+(\/moved\w+)?\/app\//g;

interface FailedCheck {
  step: Step;
  server: CheckServer;
  sources: Files;
  checker: BackgroundChecker;
}

/** Adds what the server knows about a failed check to what the runner saw. */
export function gatherEvidence(
  { errors, ran }: Parameters<Control['diagnose']>[0],
  { step, server, sources, checker }: FailedCheck,
): Evidence {
  const texts = typeScriptTexts(sources);
  const isInSources = (path: string) =>
    Object.values(texts).some((text) =>
      new RegExp(`['"\`](\\./)?${escape(path)}['"\`]`).test(text),
    );
  return {
    ran,
    declaredNames: Object.values(texts).flatMap((text) => text.match(DECLARED_NAME) ?? []),
    errors: [...(server.crash ? [server.crash] : []), ...errors].map((error) => ({
      ...error,
      text: shorten(error.text),
      place: server.deployment.locate(error.stack),
    })),
    missingFiles: server.hosts.server.log
      .filter(({ status, path }) => status === 404 && !server.deployment.files.has(path))
      .map(({ path }) => path)
      .filter((path) => path !== './' && isInSources(path)),
    findSuspects: async () => [
      ...findMisspeltFiles(texts, [...server.deployment.files.keys()]),
      // A type checker that has stopped must not cost the learner the rest of the hint.
      ...(await checker.call('suspects', texts).catch(() => [])),
      ...(await leftoversIn(texts, step)),
    ],
  };
}

async function leftoversIn(texts: Texts, step: Step): Promise<Suspect[]> {
  // In a challenge, finding the faulty line is the exercise.
  if (step.base) return [];
  const [start, solution] = await Promise.all([startOf(step), checkpointOf(step)]);
  return findLeftovers(texts, typeScriptTexts(start), typeScriptTexts(solution));
}

function shorten(text: string): string {
  const line = text.replace(APP_FOLDER, './').replace(/\s+/g, ' ');
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
}

function escape(text: string): string {
  return text.replace(/\W/g, '\\$&');
}
