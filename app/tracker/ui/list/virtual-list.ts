import { FlowLayout } from '@lit-labs/virtualizer/layouts/flow.js';
import {
  virtualize,
  virtualizerRef,
  type VirtualizerHostElement,
} from '@lit-labs/virtualizer/virtualize.js';
import type { TemplateResult } from 'lit';

/** Each keystroke of a search redraws every row that is drawn, so this draws few beyond the window. */
class NearFlowLayout extends FlowLayout {
  protected override _overhang = 300;
}

const layout = { type: NearFlowLayout };

/** The rows that are on screen or near it, for the element that this is rendered in. */
export function virtualRows<T>(
  items: T[],
  keyFunction: (item: T) => unknown,
  renderItem: (item: T, index: number) => TemplateResult,
): unknown {
  return virtualize({ items, renderItem, keyFunction, layout });
}

export function scrollToRow(list: VirtualizerHostElement, index: number): void {
  list[virtualizerRef]?.element(index)?.scrollIntoView({ block: 'center' });
}
