import { html, type TemplateResult } from 'lit';

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  check: 'm3 8.5 3.2 3.2L13 4.5',
  close: 'm4 4 8 8m0-8-8 8',
  compare: 'M8 2v12M5.5 4H2v8h3.5M10.5 4H14v8h-3.5',
  down: 'M3.5 6 8 10.5 12.5 6',
  enlarge: 'M9.5 2.5h4v4m0-4L9.5 6.5m-3 7h-4v-4m0 4 4-4',
  external: 'M9.5 2.5h4v4m0-4L7.5 8.5M12 9.5v4H2.5V4h4',
  key: 'M7.3 8.7a3 3 0 1 0 0 .01L13.5 2.5m-2 2 2 2',
  left: 'M10 3.5 5.5 8l4.5 4.5',
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  plus: 'M8 3v10M3 8h10',
  reload: 'M13.5 8a5.5 5.5 0 1 1-1.7-4l1.7 1.7m0-3v3h-3',
  right: 'M6 3.5 10.5 8 6 12.5',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9',
  up: 'M3.5 10 8 5.5l4.5 4.5',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
