// The script of /lab/, which the guide frames, and which frames the app from outside its scope.
import type { LabForApp } from '../shared/inspector-reports.ts';
import type { LabEvents } from '../shared/lab-protocol.ts';
import { connectToParent } from '../shared/rpc-channels.ts';
import { dispatchTo } from '../shared/rpc.ts';
import { InspectorCommands } from './inspector/commands.ts';
import { DemoDriver } from './inspector/demo-driver.ts';
import { Inspector } from './inspector/inspector.ts';

const guide = connectToParent<LabEvents>(async (name, inputs) => {
  guide.notify('heard');
  try {
    return await runCommand(name, inputs);
  } finally {
    // The caller must never act on a state older than its own command.
    inspector.publisher.flush();
  }
});
const inspector = new Inspector((news) => guide.notify('state', news));
Object.assign(window, { codelab: inspector.workers satisfies LabForApp });
const runCommand = dispatchTo({
  ...new InspectorCommands(inspector),
  ...new DemoDriver(inspector.frame),
});
