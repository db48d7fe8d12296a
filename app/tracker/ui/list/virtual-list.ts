import { FlowLayout } from '@lit-labs/virtualizer/layouts/flow.js';
import { virtualizerRef, type VirtualizerHostElement } from '@lit-labs/virtualizer/virtualize.js';

export { virtualize } from '@lit-labs/virtualizer/virtualize.js';

/** Each keystroke of a search redraws every row that is drawn, so this draws few beyond the window. */
class NearFlowLayout extends FlowLayout {
  protected override _overhang = 300;
}

export const layout = { type: NearFlowLayout };

export function scrollToRow(list: VirtualizerHostElement, index: number): void {
  list[virtualizerRef]?.element(index)?.scrollIntoView({ block: 'center' });
}
