// Further lanes are copies of the runner's page, framed by it, on origins of their own.
import { connectToFrame, connectToParent } from '../../shared/rpc-channels.ts';
import { dispatchTo } from '../../shared/rpc.ts';
import { hiddenFrame } from './hidden-frame.ts';
import type { Lane } from './lane.ts';

const SIDE_LANE = 'side-lane';

export function isSideLane(): boolean {
  return new URLSearchParams(location.search).has(SIDE_LANE);
}

/** Resolves once the lane can take a check. If it never can, the other lanes do its share. */
export function openSideLane(origin: string): Promise<Lane> {
  const frame = hiddenFrame(`${origin}/lab/${location.search}&${SIDE_LANE}`);
  document.body.append(frame);
  return new Promise((resolve) => {
    const ready = () => resolve((index) => lane.call('run', index));
    const lane = connectToFrame<{ run: Lane }>(frame, dispatchTo({ ready }));
  });
}

export function serveAsSideLane(run: Lane): void {
  connectToParent<{ ready(): void }>(dispatchTo({ run })).notify('ready');
}
