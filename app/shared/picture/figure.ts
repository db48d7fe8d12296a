// The frame that both pictures share. They are HTML rather than SVG so that their labels wrap.
import { escapeHtml } from '../escape-html.ts';

export interface Figure {
  kind: 'request' | 'lifecycle';
  caption: string;
  /** Puts short labels beside their drawings at any width, and hides the numbers and caption. */
  compact?: boolean;
  columns: { name: string; absent?: boolean }[];
  rows: Row[];
}

interface Row {
  label: string;
  detail?: string;
  /** HTML, laid over the four columns. */
  drawing: string;
  /** What the drawing shows, for someone who cannot see it. */
  description: string;
}

export function figure({ kind, caption, compact, columns, rows }: Figure): string {
  const headings = columns.map(
    ({ name, absent }) => `<span${absent ? ' data-absent' : ''}>${name}</span>`,
  );
  return `<figure class="picture" data-kind="${kind}"${compact ? ' data-compact' : ''}>
<figcaption>${withCode(caption)}</figcaption>
<div class="picture-columns" aria-hidden="true">${headings.join('')}</div>
<ol class="picture-steps">${rows.map(row).join('\n')}</ol>
</figure>\n`;
}

function row({ label, detail, drawing, description }: Row): string {
  const small = detail ? ` <small>${escapeHtml(detail)}</small>` : '';
  return `<li><span class="picture-label"><span>${withCode(label)}${small}</span></span>
<span class="picture-drawing" role="img" aria-label="${escapeHtml(description)}">${drawing}</span></li>`;
}

function withCode(text: string): string {
  return escapeHtml(text).replace(/`([^`]+)`/g, '<code>$1</code>');
}
