import { html, nothing, type TemplateResult } from 'lit';
import type { Pane, View } from '../core/view.ts';
import { icon } from '../ui/icons.ts';

/** Percentages of the workbench, when one pane is enlarged or none is. The editor gets the rest. */
const SIZES = {
  none: { lesson: 29, preview: 28, inspector: 33 },
  lesson: { lesson: 48, preview: 22, inspector: 33 },
  editor: { lesson: 29, preview: 20, inspector: 33 },
  preview: { lesson: 29, preview: 44, inspector: 33 },
  inspector: { lesson: 29, preview: 28, inspector: 62 },
};

/** The handle that resizes a pane. */
export function splitter(view: View, pane: keyof typeof SIZES.none): TemplateResult {
  const edge = { lesson: 'left', preview: 'right', inspector: 'bottom' }[pane];
  const size = SIZES[view.enlarged.value ?? 'none'][pane];
  const isHidden = pane === 'inspector' && view.isInspectorFolded.value;
  return html`<pane-splitter
    pane=${pane}
    edge=${edge}
    size=${size}
    ?hidden=${isHidden}
  ></pane-splitter>`;
}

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
