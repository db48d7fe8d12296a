// The script of /lab/, which the guide frames, and which frames the app from outside its scope.
import type { LabEvents } from '../shared/lab-protocol.ts';
import { connectToParent } from '../shared/rpc-channels.ts';
import { dispatchTo } from '../shared/rpc.ts';
import { LabCommands } from './commands.ts';
import { Lab } from './lab.ts';

const guide = connectToParent<LabEvents>(async (name, inputs) => {
  guide.notify('heard');
  try {
    return await runCommand(name, inputs);
  } finally {
    // The caller must never act on a state older than its own command.
    lab.publisher.flush();
  }
});
const lab = new Lab((news) => guide.notify('state', news));
const runCommand = dispatchTo(new LabCommands(lab));
