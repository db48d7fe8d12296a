import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { SaveMode } from '../core/save-mode.ts';

const FRESH = 'A save removes the worker and its caches, so the preview is a first visit.';
const UPDATE =
  'A save keeps the worker and its caches, so it reaches the preview as a deploy would.';

export function saveModeSelect(mode: SaveMode): TemplateResult {
  const choose = ({ target }: Event) =>
    mode.choose((target as HTMLSelectElement).value === 'fresh');
  return html`<span class="save-mode row" title=${mode.isFresh ? FRESH : UPDATE}>
    <label class="muted" for="save-mode">On save</label>
    <select id="save-mode" class="button" @change=${choose}>
      <option value="fresh" title=${FRESH} .selected=${live(mode.isFresh)}>Start fresh</option>
      <option value="update" title=${UPDATE} .selected=${live(!mode.isFresh)}>Update</option>
    </select>
  </span>`;
}
