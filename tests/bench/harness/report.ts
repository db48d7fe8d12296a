// A row is { name, unit, samples, reference?: { name, samples }, target? }.
import { median, quantile } from './measure.ts';

const HEADINGS = ['What', 'Median (quartiles)', 'Reference', 'Its median', 'Ratio', 'Target', ''];
const UNITS = { ms: 1, s: 1000, kB: 1000, MB: 1_000_000, tasks: 1 };

export const atMost = (limit) => ({ text: `≤ ${limit}×`, isMet: ({ ratio }) => ratio <= limit });
export const faster = { text: '< 1×', isMet: ({ ratio }) => ratio < 1 };
export const none = { text: 'none', isMet: ({ worst }) => worst === 0 };
export const under = (limit, unit) => ({
  text: `< ${limit} ${unit}`,
  isMet: ({ worst }) => worst < limit * UNITS[unit],
});
export const usuallyWithin = (limit, unit) => ({
  text: `median ≤ ${limit} ${unit}`,
  isMet: ({ middle }) => middle <= limit * UNITS[unit],
});

/** Ratios are judged by their medians, and fixed limits by the worst run unless they say so. */
export function judge({ samples, reference, target }) {
  const middle = median(samples);
  const ratio = reference && middle / median(reference.samples);
  return { ratio, met: target?.isMet({ ratio, middle, worst: Math.max(...samples) }) };
}

/** A Markdown table, padded so that it also reads well in a terminal. */
export function table(rows) {
  const lines = [HEADINGS, ...rows.map(cells)];
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  return lines
    .toSpliced(1, 0, rule)
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}

function cells(row) {
  const { name, unit, samples, reference, target } = row;
  const { ratio, met } = judge(row);
  return [
    name,
    figure(samples, unit),
    reference?.name ?? '',
    reference ? figure(reference.samples, unit) : '',
    reference ? `${ratio.toFixed(ratio < 0.2 ? 3 : 2)}×` : '',
    target?.text ?? '',
    target ? (met ? 'met' : 'MISSED') : '',
  ];
}

function figure(samples, unit) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => {
    const value = quantile(samples, share) / UNITS[unit];
    return value >= 100 ? Math.round(value) : Number(value.toPrecision(3));
  });
  return `${middle} ${unit}${low === high ? '' : ` (${low}–${high})`}`;
}
