import { REPORT_CHANNEL, type Report } from '../../../shared/inspector-reports.ts';

let channel: BroadcastChannel | undefined;

export function report(message: Report): void {
  channel ??= new BroadcastChannel(REPORT_CHANNEL);
  channel.postMessage(message);
}
