import type { Backup } from '../../shared/guide-protocol.ts';
import { findStep, nameOf, type Step } from '../course/course.ts';
import { UserError } from '../user-error.ts';
import { readSettings } from '../workspace/settings.ts';
import { backupPath, listBackups, readBackup } from '../workspace/snapshots.ts';
import { readExistingSources } from '../workspace/sources.ts';
import { Workspace } from '../workspace/workspace.ts';

const BACK_TO_APP = 'Your own app is set aside. The "resume" command brings it back.';

export async function goto(folder: string, step: Step, solved: boolean): Promise<void> {
  const backup = await (await Workspace.open(folder)).goto(step, solved);
  const place = solved ? 'solution' : 'start';
  console.log(`${folder} is now at the ${place} of ${nameOf(step)}, ${step.slug}.`);
  if (step.base) console.log(BACK_TO_APP);
  tellHowToUndo(folder, backup);
}

/** Opens the work that was left on a challenge or, with no step, the learner's own app. */
export async function resume(folder: string, step?: Step): Promise<void> {
  if (step && !step.base) {
    throw new UserError(
      `${step.slug} is a lesson. Use "goto" for it, or "resume" alone for your app.`,
    );
  }
  // Checked first, so that a mistyped --workspace does not make one.
  await readExistingSources(folder);
  const workspace = await Workspace.open(folder);
  await (step ? workspace.enter(step) : workspace.leaveChallenge());
  const now = findStep((await readSettings(folder)).current);
  console.log(`${folder} holds your work on ${nameOf(now)}, ${now.slug}.`);
  if (step) console.log(BACK_TO_APP);
}

/** With no `id`, restores the newest backup. */
export async function restore(folder: string, id?: string): Promise<void> {
  const chosen = id || (await listBackups(folder))[0]?.id;
  if (!chosen) throw new UserError(`${folder} has no backups. Is --workspace the right folder?`);
  // Looked up first, so that a mistake does not make a workspace.
  await readBackup(folder, chosen);
  const backup = await (await Workspace.open(folder)).restore(chosen);
  console.log(`${folder} is back as it was in backup ${chosen}.`);
  tellHowToUndo(folder, backup);
}

function tellHowToUndo(folder: string, { id }: Backup): void {
  console.log(`What it held before is backed up in ${backupPath(folder, id)}`);
  console.log('To undo this, run the "restore" command, or open the backups in the guide.');
}
