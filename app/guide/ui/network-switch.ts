import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { NETWORK_MODES, type NetworkMode } from '../../shared/network-modes.ts';
import './network-switch.css';

export const MODES: Record<NetworkMode, { name: string; tone: string; effect: string }> = {
  online: { name: 'Online', tone: 'ok', effect: 'The server answers' },
  slow: { name: 'Slow', tone: 'info', effect: 'The server delays and trickles its answers' },
  'lie-fi': { name: 'Lie-fi', tone: 'warn', effect: 'The server connects and never answers' },
  offline: { name: 'Offline', tone: 'danger', effect: 'The server cuts every connection' },
};

/** The four network modes as a radio group. `label` must be unique on the page. */
export function networkSwitch(
  label: string,
  current: NetworkMode,
  choose: (mode: NetworkMode) => void,
): TemplateResult {
  return html`<div class="network-switch" role="radiogroup" aria-label=${label}>
    ${NETWORK_MODES.map((mode) => {
      const { name, tone, effect } = MODES[mode];
      return html`<label class=${tone} title=${effect}>
        <input
          type="radio"
          name=${label}
          .checked=${live(mode === current)}
          @change=${() => choose(mode)}
        />
        ${name}
      </label>`;
    })}
  </div>`;
}
