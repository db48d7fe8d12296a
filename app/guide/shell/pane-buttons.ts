import { html, nothing, type TemplateResult } from 'lit';
import type { Pane, View } from '../core/view.ts';
import { icon } from '../ui/icons.ts';

/** The buttons in a pane's corner, which give it more room or fold it away. */
export function paneButtons(view: View, pane: Pane): TemplateResult {
  const isEnlarged = view.enlarged.value === pane;
  return html`<div class="pane-buttons">
    <button
      class="button quiet small"
      aria-label="Enlarge the ${pane}"
      title=${isEnlarged ? 'Back to the usual sizes' : `Give the ${pane} more room`}
      aria-pressed=${isEnlarged}
      @click=${() => view.enlarge(isEnlarged ? undefined : pane)}
    >
      ${icon('enlarge')}
    </button>
    ${pane === 'inspector' ? foldButton(view) : nothing}
  </div>`;
}

function foldButton({ isInspectorFolded }: View): TemplateResult {
  const label = `${isInspectorFolded.value ? 'Unfold' : 'Fold'} the inspector`;
  return html`<button
    class="button quiet small"
    aria-label=${label}
    title=${label}
    @click=${() => (isInspectorFolded.value = !isInspectorFolded.value)}
  >
    ${icon(isInspectorFolded.value ? 'up' : 'down')}
  </button>`;
}
