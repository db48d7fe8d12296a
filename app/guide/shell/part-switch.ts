import type { TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { NetworkPart } from '../../shared/guide-protocol.ts';
import { networkSwitch } from '../ui/network-switch.ts';

export function partSwitch(guide: Guide, part: NetworkPart, label: string): TemplateResult {
  return networkSwitch(label, guide.state.network[part], (mode) => {
    void guide.messages.attempt(() => guide.server.send('network', { part, mode }));
  });
}
