import type { Guide } from '../core/guide.ts';
import { LightElement } from './light-element.ts';

/** An element whose parent hands it the guide, as in `<editor-pane .guide=${guide}>`. */
export class GuideElement extends LightElement {
  declare guide: Guide;
}
