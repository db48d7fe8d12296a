import type { Backup } from '../../shared/guide-protocol.ts';
import type { Step } from '../course/course.ts';
import { UserError } from '../user-error.ts';
import { backupPath, listBackups, readBackup } from '../workspace/snapshots.ts';
import { Workspace } from '../workspace/workspace.ts';

export async function goto(folder: string, step: Step, solved: boolean): Promise<void> {
  const backup = await (await Workspace.open(folder)).goto(step, solved);
  const place = solved ? 'solution' : 'start';
  console.log(`${folder} is now at the ${place} of lesson ${step.number}, ${step.slug}.`);
  tellHowToUndo(folder, backup);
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
