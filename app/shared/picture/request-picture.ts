import { figure } from './figure.ts';

const NAMES = { page: 'Page', worker: 'Worker', cache: 'Cache', network: 'Network' };

export type Station = keyof typeof NAMES;

export const STATIONS = Object.keys(NAMES) as Station[];

export interface RequestStep {
  from: Station;
  /** Left out for something that happens in one place. */
  to?: Station;
  /** A station that the step stops at on its way. */
  via?: Station;
  /** Plain text, in which backticks mark code. */
  label: string;
  /** A quieter second line, such as a size or a time. */
  detail?: string;
  /** Left out for a message that is only passed on. */
  outcome?: 'answered' | 'failed' | 'waiting';
}

export interface RequestPicture {
  caption: string;
  steps: RequestStep[];
  /** Stations that play no part, such as the worker of a page that has none. */
  absent?: Station[];
  /** For many short labels, such as one step for each request of a page load. */
  compact?: boolean;
}

/** A request's path through Page, Worker, Cache and Network, as HTML that picture.css styles. */
export function requestPicture({ caption, steps, absent = [], compact }: RequestPicture): string {
  return figure({
    kind: 'request',
    caption,
    compact,
    columns: STATIONS.map((station) => ({
      name: NAMES[station],
      absent: absent.includes(station),
    })),
    rows: steps.map((step) => ({ ...step, drawing: arrow(step), description: describe(step) })),
  });
}

function arrow({ from, to = from, via, outcome }: RequestStep): string {
  const [start, end] = [STATIONS.indexOf(from), STATIONS.indexOf(to)];
  const mark = (name: string, at: number) => `<i class="picture-${name}" style="--at:${at}"></i>`;
  const line = `<i class="picture-line" style="--at:${Math.min(start, end)};--span:${Math.abs(end - start)}"></i>`;
  const marks = [
    start === end ? '' : line + mark('stop', start),
    via ? mark('stop', STATIONS.indexOf(via)) : '',
    mark('end', end),
  ];
  const direction = ['left', 'none', 'right'][Math.sign(end - start) + 1];
  return `<span class="picture-arrow" data-direction="${direction}" data-outcome="${outcome ?? 'sent'}">${marks.join('')}</span>`;
}

function describe({ from, to = from, via, outcome }: RequestStep): string {
  const through = via ? ` through ${NAMES[via]}` : '';
  const path = to === from ? `In ${NAMES[from]}` : `${NAMES[from]} to ${NAMES[to]}${through}`;
  return outcome ? `${path}: ${outcome}` : path;
}
