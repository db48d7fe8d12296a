import { html, type TemplateResult } from 'lit';
import type { SizedPane, View } from '../core/view.ts';

const LEAST = 15;
const MOST = 70;

/** How far an arrow key moves a handle to the right or down, in percent. */
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -2,
  ArrowUp: -2,
  ArrowRight: 2,
  ArrowDown: 2,
};

/** The handle that resizes a pane. The lesson is at the grid's left, the preview at its right. */
export function splitter(view: View, pane: SizedPane): TemplateResult {
  const size = view.sizes[pane];
  const resize = (percent: number) => (size.value = Math.min(MOST, Math.max(LEAST, percent)));
  const grab = (event: PointerEvent) => {
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
  };
  const drag = ({ target, pointerId, clientX, clientY }: PointerEvent) => {
    const handle = target as Element;
    if (!handle.hasPointerCapture(pointerId) || !handle.parentElement) return;
    const grid = handle.parentElement.getBoundingClientRect();
    if (pane === 'lesson') resize((100 * (clientX - grid.left)) / grid.width);
    else if (pane === 'preview') resize((100 * (grid.right - clientX)) / grid.width);
    else resize((100 * (grid.bottom - clientY)) / grid.height);
  };
  const nudge = (event: KeyboardEvent) => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    resize(Math.round(size.value) + (pane === 'lesson' ? step : -step));
  };
  return html`<div
    class="splitter"
    style="grid-area: ${pane}-splitter"
    role="separator"
    tabindex="0"
    aria-label="Resize the ${pane}"
    aria-orientation=${pane === 'inspector' ? 'horizontal' : 'vertical'}
    aria-valuemin=${LEAST}
    aria-valuemax=${MOST}
    aria-valuenow=${Math.round(size.value)}
    ?hidden=${pane === 'inspector' && view.isInspectorFolded.value}
    @pointerdown=${grab}
    @pointermove=${drag}
    @keydown=${nudge}
  ></div>`;
}
