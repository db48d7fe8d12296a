import { html, type TemplateResult } from 'lit';

const RING = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5Z';

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  open: `${RING}M8 7.25a.75.75 0 1 0 0 1.5.75.75 0 0 0 0-1.5Z`,
  closed: `${RING}M5.4 8.2l1.8 1.8 3.4-3.7`,
  skipped: `${RING}M5.5 10.5l5-5`,
  pull: 'M4 2a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3ZM4 5v9M12 11a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3ZM12 11V6a2.5 2.5 0 0 0-2.5-2.5H8',
  pending: `${RING}M8 4.75V8l2.2 1.4`,
  info: `${RING}M8 7.5V11M8 5v.01`,
  mention:
    'M10.5 8a2.5 2.5 0 1 0-5 0 2.5 2.5 0 0 0 5 0v.7c0 2.4 3.75 2.4 3.75-.7a6.25 6.25 0 1 0-3 5.3',
  person: 'M8 2a2.75 2.75 0 1 0 0 5.5A2.75 2.75 0 0 0 8 2ZM2.75 14c.4-5.5 10.1-5.5 10.5 0',
  pencil: 'M2.5 13.5l.7-3 8-8 2.3 2.3-8 8ZM9.7 4l2.3 2.3',
  comment: 'M2.25 2.75h11.5v8.5H7.5l-2.75 2.5v-2.5h-2.5Z',
  repo: 'M3 12.5v-9c0-1 .7-1.7 1.7-1.7H13v9H4.7a1.7 1.7 0 0 0 0 3.4H13v-3.4',
  download: 'M8 2v8M4.75 7 8 10.25 11.25 7M2.5 13.5h11',
  outbox: 'M8 9.5v-7M5.25 5 8 2.25 10.75 5M2.25 9.5v4.25h11.5V9.5',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.9-4.15M12.25 1.5v3h-3',
  search: 'M7 2.25a4.75 4.75 0 1 0 0 9.5 4.75 4.75 0 0 0 0-9.5ZM10.5 10.5 14 14',
  warning: 'M8 2 14.5 13.5h-13ZM8 6.5v3M8 11.5v.01',
  image: 'M2 2.75h12v10.5H2ZM2 11l3.5-3.5 3 3 2-2L14 12M10.5 5.5v.01',
  lock: 'M3.25 7h9.5v6.75h-9.5ZM5.25 7V5a2.75 2.75 0 0 1 5.5 0v2',
  external: 'M6.5 3h-3.75v10.25H13V9.5M9.5 2.25h4.25V6.5M13.5 2.5l-6 6',
  back: 'M13.5 8h-11M6.5 4l-4 4 4 4',
  plus: 'M8 3v10M3 8h10',
  check: 'M3 8.5l3.25 3.25L13 4.5',
  close: 'M4 4l8 8M12 4l-8 8',
  keyboard: 'M1.75 3.75h12.5v8.5H1.75ZM5.25 9.75h5.5M5 6.5v.01M8 6.5v.01M11 6.5v.01',
  quote: 'M2.5 3.5h11M6.5 8h7M6.5 12.5h7M2.75 7.25v6',
  link: 'M6.75 4.5l1.2-1.2a3.35 3.35 0 0 1 4.75 4.75l-1.2 1.2M9.25 11.5l-1.2 1.2A3.35 3.35 0 0 1 3.3 7.95l1.2-1.2M6 10l4-4',
  trash: 'M2.5 4.25h11M6 4.25v-2h4v2M4 4.25l.6 9.5h6.8l.6-9.5',
  smile: `${RING}M5.5 9.75c1.2 1.6 3.8 1.6 5 0M6 6.5v.01M10 6.5v.01`,
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
};

export type IconName = keyof typeof PATHS;

/** Decoration: the text beside it carries the meaning. */
export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon icon-${name}" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
