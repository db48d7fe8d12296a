// Work that is set aside needs no store of its own. Every replacement of the workspace begins with a
// backup that names its step, so the newest such backup holds the work as it was left.
import {
  checkpointOf,
  findStep,
  listLessons,
  nameOf,
  startOf,
  type Step,
} from '../course/course.ts';
import { readSettings } from './settings.ts';
import { listBackups, readBackup, type Snapshot } from './snapshots.ts';

/** The learner's earlier work on a challenge, or else its start. Undefined if it is already open. */
export async function challengeToOpen(folder: string, step: Step): Promise<Snapshot | undefined> {
  if ((await readSettings(folder)).current === step.slug) return undefined;
  const files = (await lastLeft(folder, [step]))?.files ?? (await startOf(step));
  return { files, step: step.slug, reason: `opening ${nameOf(step)}` };
}

/** The learner's own app as they left it for a challenge. Undefined if it is already open. */
export async function ownAppToOpen(folder: string): Promise<Snapshot | undefined> {
  const challenge = findStep((await readSettings(folder)).current);
  if (!challenge.base) return undefined;
  // If the learner has deleted their backups, the challenge's base is the nearest thing to their app.
  const { files, step } = (await lastLeft(folder, listLessons())) ?? {
    files: await checkpointOf(findStep(challenge.base)),
    step: challenge.base,
  };
  return { files, step, reason: `leaving ${nameOf(challenge)}` };
}

async function lastLeft(folder: string, steps: Step[]): Promise<Snapshot | undefined> {
  const backup = (await listBackups(folder)).find(
    ({ replaced, step }) => replaced && steps.some(({ slug }) => slug === step),
  );
  return backup && readBackup(folder, backup.id);
}
