import { html, type TemplateResult } from 'lit';
import { plural } from './messages.ts';

const UNITS = [
  ['year', 365 * 24 * 60],
  ['month', 30 * 24 * 60],
  ['day', 24 * 60],
  ['hour', 60],
  ['minute', 1],
] as const;

/** This avoids `Intl`, whose first use loads data that would delay the first paint. */
function ago(time: string | number): string {
  const minutes = (Date.now() - new Date(time).getTime()) / 60_000;
  for (const [unit, length] of UNITS) {
    const count = Math.floor(minutes / length);
    if (count >= 1) return `${plural(count, unit)} ago`;
  }
  return 'just now';
}

export function timeAgo(time: string | number): TemplateResult {
  const exact = new Date(time).toISOString();
  const title = `${exact.slice(0, 16).replace('T', ' ')} UTC`;
  return html`<time datetime=${exact} title=${title}>${ago(time)}</time>`;
}
